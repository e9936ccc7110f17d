<?xml version="1.0" encoding="UTF-8"?>
<databaseChangeLog
    xmlns="http://www.liquibase.org/xml/ns/dbchangelog"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://www.liquibase.org/xml/ns/dbchangelog
                        http://www.liquibase.org/xml/ns/dbchangelog/dbchangelog-latest.xsd">

  <property name="note" value="Note" dbms="mariadb,mysql"/>
  <property name="note" value="note"/>

  <include file="db/changelog/acl/changelog.xml"/>

  <changeSet id="notes" author="application">
    <createTable tableName="${note}">
      <column name="id" type="bigint">
        <constraints primaryKey="true"/>
      </column>
    </createTable>
  </changeSet>
</databaseChangeLog>
