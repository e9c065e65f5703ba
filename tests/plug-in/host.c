/* Loads, uses and unloads a plug-in several times. Only the plug-in links the library. */
#include <gmodule.h>

int
main (int argc, char **argv)
{
  for (int i = 0; i < 3 && argc == 2; i++)
    {
      GModule *module = g_module_open (argv[1], G_MODULE_BIND_LOCAL);
      void (*run) (void) = NULL;

      if (module == NULL || !g_module_symbol (module, "run", (gpointer *) &run))
        return 1;
      run ();
      g_module_close (module);
    }
  g_print ("unloaded\n");
  return 0;
}
