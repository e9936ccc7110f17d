spring:
  config.import: classpath:application.yml
  main.banner-mode: off
  liquibase.enabled: false
  jpa.open-in-view: true
  jpa.properties.hibernate:
    generate_statistics: true
    session.events.log: false
    default_batch_fetch_size: 200
logging.level:
  root: error
  dev.permittable: info
permittable:
  actions:
    - name: stories#review
  roles:
    - name: reader
    - name: editor
      actions: [stories#*]
      includes: [reader]
