spring:
  config.import: classpath:application.yml
  main.banner-mode: off
  liquibase.change-log: classpath:sample/changelog.yaml
  jpa.hibernate.ddl-auto: validate
  jpa.open-in-view: false
  thymeleaf.prefix: classpath:/sample/
logging.level:
  root: warn
  dev.permittable: info
permittable:
  actions:
    - name: reports#export
      description: Download the monthly figures
  roles:
    - name: author
      actions: [articles#create]
      grantable: [reports#export]
    - name: editor
      description: Looks after every article
      actions: [articles#*, reports#export]
      includes: [author]
    - name: auditor
