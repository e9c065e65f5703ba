# The rules are our own because the usual macros install outside the prefix.
if INTROSPECTION
girdir = $(datadir)/gir-1.0
typelibdir = $(libdir)/girepository-1.0
gir_DATA = Pegrat-1.0.gir
typelib_DATA = Pegrat-1.0.typelib
CLEANFILES += $(gir_DATA) $(typelib_DATA)

Pegrat-1.0.gir: libpegrat-1.0.la
	$(AM_V_GEN)CC='$(CC)' CFLAGS='$(CFLAGS)' LDFLAGS='$(LDFLAGS)' GI_SCANNER_DISABLE_CACHE=1 \
	  $(G_IR_SCANNER) --quiet --warn-all --output=$@ --namespace=Pegrat --nsversion=1.0 \
	  --libtool='$(LIBTOOL)' --library=libpegrat-1.0.la --include=Gio-2.0 --pkg=gio-2.0 \
	  --pkg-export=pegrat-1.0 --c-include=pegrat/pegrat.h --sources-top-dirs=$(abs_top_srcdir) \
	  -I$(top_builddir)/include -I$(top_srcdir)/include \
	  include/pegrat/pegrat-version.h $(addprefix $(top_srcdir)/,$(public_headers) $(public_sources))

Pegrat-1.0.typelib: Pegrat-1.0.gir
	$(AM_V_GEN)$(G_IR_COMPILER) --output=$@ $<
endif

EXTRA_DIST += lib/bindings/Pegrat-1.0.metadata lib/bindings/pegrat-1.0.deps

if VALA
vapidir = $(datadir)/vala/vapi
vapi_DATA = pegrat-1.0.vapi lib/bindings/pegrat-1.0.deps
CLEANFILES += pegrat-1.0.vapi

pegrat-1.0.vapi: Pegrat-1.0.gir lib/bindings/Pegrat-1.0.metadata
	$(AM_V_GEN)$(VAPIGEN) --quiet --library=pegrat-1.0 --pkg=gio-2.0 \
	  --metadatadir=$(top_srcdir)/lib/bindings $< && touch $@
endif
