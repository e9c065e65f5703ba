dist_doc_DATA = $(manual_pages)
dist_man1_MANS = docs/pegrat.1
EXTRA_DIST += docs/reference.toml

if REFERENCE
referencedir = $(datadir)/doc/pegrat-1.0
noinst_DATA += docs/reference/index.html

docs/reference/index.html: Pegrat-1.0.gir docs/reference.toml
	$(AM_V_GEN)$(GI_DOCGEN) generate --quiet --no-namespace-dir --output-dir=docs/reference \
	  --config=$(top_srcdir)/docs/reference.toml $<

on_check += check-reference
check-reference: Pegrat-1.0.gir
	@$(GI_DOCGEN) check --quiet --config=$(top_srcdir)/docs/reference.toml $<

on_clean += clean-reference
clean-reference:
	rm -rf docs/reference

on_install += install-reference
install-reference: docs/reference/index.html
	$(MKDIR_P) '$(DESTDIR)$(referencedir)'
	$(INSTALL_DATA) docs/reference/* '$(DESTDIR)$(referencedir)'

on_uninstall += uninstall-reference
uninstall-reference:
	rm -rf '$(DESTDIR)$(referencedir)'
endif
