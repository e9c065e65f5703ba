# The languages that have a file LANGUAGE.po in this folder.
LINGUAS =

catalogs = $(LINGUAS:%=lib/po/%.mo)
EXTRA_DIST += $(LINGUAS:%=lib/po/%.po)
CLEANFILES += pegrat.pot $(catalogs)

pegrat.pot: $(public_sources) $(stage_sources) $(pegrat_SOURCES) $(workbench_messages)
	$(AM_V_GEN)xgettext --directory=$(top_srcdir) --from-code=UTF-8 --keyword=_ --keyword=N_ \
	  --package-name=pegrat --output=$@ $(public_sources) $(stage_sources) $(pegrat_SOURCES) \
	  $(workbench_messages)

if TRANSLATIONS
noinst_DATA += $(catalogs)
catalog_folder = $(DESTDIR)$(localedir)/$$language/LC_MESSAGES

lib/po/%.mo: lib/po/%.po
	$(AM_V_GEN)$(MKDIR_P) lib/po && $(MSGFMT) --check-format --output-file=$@ $<

on_install += install-catalogs
install-catalogs: $(catalogs)
	for language in $(LINGUAS); do \
	  $(MKDIR_P) "$(catalog_folder)" && \
	  $(INSTALL_DATA) lib/po/$$language.mo "$(catalog_folder)/pegrat.mo" || exit 1; \
	done

on_uninstall += uninstall-catalogs
uninstall-catalogs:
	for language in $(LINGUAS); do rm -f "$(catalog_folder)/pegrat.mo"; done
endif
