# `make docs` builds the site in build/site. `mkdocs serve` shows it, with its search.
site_name: msfcsim
site_dir: build/site
use_directory_urls: false
strict: true
hooks: [tools/site_hooks.py]

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

theme:
  name: material
  font: false # so that no page fetches anything
  features: [content.code.copy, navigation.footer, navigation.sections, search.highlight]
extra_css: [site.css]

markdown_extensions:
  - pymdownx.highlight
  - pymdownx.superfences
  - toc: { permalink: true, toc_depth: 3 }

nav:
  - Start:
      - Overview: index.md
      - tutorial.md
      - glossary.md
  - Tasks:
      - running.md
      - flying.md
      - campaigns.md
      - comparing.md
      - fortran.md
      - crosscheck.md
      - embedding.md
      - c-library.md
      - fmus.md
  - Systems:
      - omv.md
      - contact.md
      - pof.md
      - video.md
      - lasim.md
  - Reference:
      - python.md
      - files.md
      - reference/omv.md
      - reference/contact.md
      - reference/pof.md
      - reference/video.md
      - reference/lasim.md
  - About:
      - verification.md
      - performance.md
      - platforms.md
      - upgrading.md
      - architecture.md
