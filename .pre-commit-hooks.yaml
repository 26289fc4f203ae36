- id: katlint
  name: katlint
  description: Check the contracts of C functions with the katlint that is installed.
  entry: katlint --quiet
  language: system
  files: \.c$
  require_serial: true
