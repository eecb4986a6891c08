# studio's configuration. Everything is optional; commit this file with the project.
# Choices that you make at a prompt, such as a corrected layer, are saved here too.

# Where the documents are, if not in the usual places:
# paths:
#   gdds: design/gdd
#   adrs: [docs/architecture, docs/adr, docs/decisions]
#   epics: production/epics

# A system's layer, where it should differ from the systems index:
# layers:
#   health: Core
