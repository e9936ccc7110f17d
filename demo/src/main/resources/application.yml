server:
  address: 127.0.0.1
  port: 8080
  servlet.session:
    tracking-modes: cookie
    cookie.same-site: lax

spring:
  main.banner-mode: off
  web:
    locale: en
    locale-resolver: fixed
  liquibase.change-log: classpath:db/changelog/demo.xml
  jpa:
    hibernate.ddl-auto: validate
    open-in-view: true
    properties.hibernate.default_batch_fetch_size: 32

logging.level:
  root: warn
  dev.permittable: info

permittable:
  admin.enabled: true
  history: true
  guards.packages: dev.permittable.demo
  roles:
    - name: author
      description: Writes articles and reads the staff room
    - name: editor
      description: Edits, features and locks any article
      actions: [articles#*, comments#destroy]
      includes: [author]
    - name: admin
      description: Manages roles and permissions
      actions: [acl#manage]
      includes: [editor]
