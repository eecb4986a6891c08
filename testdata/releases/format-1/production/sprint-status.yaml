sprint: 1
stories:
  - id: trees-001
    file: production/epics/trees/story-001-growth.md
    status: done
