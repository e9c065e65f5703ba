#!/bin/sh
# list-resources.sh FILE...: writes the XML for glib-compile-resources. The files are named from the
# top of the source tree. A grammar becomes an example, with its sample as the input.
set -eu

resource() {
  printf '<file alias="%s">%s</file>\n' "$1" "$2"
}

echo '<gresources><gresource prefix="/org/pegrat/Workbench">'
for file; do
  base=${file##*/}
  name=${base%.*}
  case $file in
    */samples/sample.desktop) resource "examples/keyfile/$base" "$file" ;;
    */samples/sample.py) resource "examples/python/$base" "$file" ;;
    */samples/sample.*) resource "examples/${base#*.}/$base" "$file" ;;
    *.peg | *.txt) resource "examples/$name/$base" "$file" ;;
    *.lang) resource "languages/$base" "$file" ;;
    *.svg) resource "icons/scalable/apps/$base" "$file" ;;
    *.ui | *.css) resource "$base" "$file" ;;
  esac
done
echo '</gresource></gresources>'
