#!/bin/sh
# Prints a text file as C string literals, one for each line, to be included in an array.
exec sed -e 's/\\/\\\\/g' -e 's/"/\\"/g' -e 's/?/\\?/g' -e 's/^/"/' -e 's/$/",/' "$1"
