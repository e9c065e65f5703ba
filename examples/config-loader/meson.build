project('config-loader', 'c')

resources = import('gnome').compile_resources('resources', 'config.gresource.xml')

executable('config-loader', 'config-loader.c', resources, dependencies: dependency('pegrat-1.0'))
