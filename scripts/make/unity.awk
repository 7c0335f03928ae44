# Prints a C file that includes the given ones. A file's macros end with it.
function forget_macros() {
  for (; count > 0; count--) print "#undef " macros[count]
}
FNR == 1 {
  forget_macros()
  print "#include \"" FILENAME "\""
}
$1 == "#define" {
  sub(/\(.*/, "", $2)
  macros[++count] = $2
}
