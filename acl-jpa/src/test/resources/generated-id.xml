<?xml version="1.0" encoding="UTF-8"?>
<entity-mappings xmlns="https://jakarta.ee/xml/ns/persistence/orm" version="3.1">
  <entity name="Mapped" class="dev.permittable.acl.jpa.change.entry.IdColumnTest$Mapped" access="FIELD">
    <attributes>
      <id name="id">
        <generated-value strategy="SEQUENCE"/>
      </id>
    </attributes>
  </entity>
</entity-mappings>
