<?xml version="1.0" encoding="UTF-8"?>
<entity-mappings xmlns="https://jakarta.ee/xml/ns/persistence/orm" version="3.1">
  <entity class="dev.permittable.acl.spring.admin.AccessCardTest$Repo" name="Repo" access="FIELD">
    <attributes>
      <id name="id"/>
    </attributes>
  </entity>
</entity-mappings>
