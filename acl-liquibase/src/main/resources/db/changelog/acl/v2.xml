<?xml version="1.0" encoding="UTF-8"?>
<databaseChangeLog xmlns="http://www.liquibase.org/xml/ns/dbchangelog"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://www.liquibase.org/xml/ns/dbchangelog http://www.liquibase.org/xml/ns/dbchangelog/dbchangelog-4.20.xsd"
    logicalFilePath="db/changelog/acl/v2.xml">

  <!-- Keys compare byte for byte. MariaDB's utf8mb4_bin would still ignore trailing spaces; for MySQL see v1-mysql.xml. -->
  <property name="acl.key.before" value="varchar_casesensitive" dbms="h2" global="false"/>
  <property name="acl.key.before" value="varchar" dbms="postgresql,mariadb" global="false"/>
  <property name="acl.key.before" value="varbinary" dbms="mysql" global="false"/>
  <property name="acl.key.after" value="" dbms="h2,mysql" global="false"/>
  <property name="acl.key.after" value=" COLLATE &quot;C&quot;" dbms="postgresql" global="false"/>
  <property name="acl.key.after" value=" COLLATE utf8mb4_nopad_bin" dbms="mariadb" global="false"/>
  <property name="acl.text.after" value="" dbms="h2,postgresql" global="false"/>
  <property name="acl.text.after" value=" COLLATE utf8mb4_nopad_bin" dbms="mariadb" global="false"/>
  <property name="acl.text.after" value=" COLLATE utf8mb4_bin" dbms="mysql" global="false"/>
  <property name="acl.time" value="timestamp(6)" dbms="h2,postgresql" global="false"/>
  <property name="acl.time" value="datetime(6)" dbms="mariadb,mysql" global="false"/>
  <property name="acl.size.16" value="16" dbms="h2,postgresql,mariadb" global="false"/>
  <property name="acl.size.16" value="64" dbms="mysql" global="false"/>
  <property name="acl.size.32" value="32" dbms="h2,postgresql,mariadb" global="false"/>
  <property name="acl.size.32" value="128" dbms="mysql" global="false"/>
  <property name="acl.size.64" value="64" dbms="h2,postgresql,mariadb" global="false"/>
  <property name="acl.size.64" value="256" dbms="mysql" global="false"/>
  <property name="acl.size.128" value="128" dbms="h2,postgresql,mariadb" global="false"/>
  <property name="acl.size.128" value="512" dbms="mysql" global="false"/>
  <property name="acl.size.255" value="255" dbms="h2,postgresql,mariadb" global="false"/>
  <property name="acl.size.255" value="1020" dbms="mysql" global="false"/>
  <property name="acl.size.320" value="320" dbms="h2,postgresql,mariadb" global="false"/>
  <property name="acl.size.320" value="1280" dbms="mysql" global="false"/>

  <!-- Null for a row with no end. With no default and no index, adding it touches no row. -->
  <changeSet id="2-acl_permission-expires_at" author="permittable">
    <addColumn tableName="acl_permission">
      <column name="expires_at" type="${acl.time}"/>
    </addColumn>
  </changeSet>

  <changeSet id="2-acl_role_member-expires_at" author="permittable">
    <addColumn tableName="acl_role_member">
      <column name="expires_at" type="${acl.time}"/>
    </addColumn>
  </changeSet>

  <changeSet id="2-acl_history" author="permittable">
    <createTable tableName="acl_history">
      <column name="tenant" type="${acl.key.before}(${acl.size.64})${acl.key.after}"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_history_pk"/></column>
      <column name="changed_at" type="${acl.time}"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_history_pk"/></column>
      <column name="change_id" type="${acl.key.before}(${acl.size.32})${acl.key.after}"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_history_pk"/></column>
      <column name="kind" type="${acl.key.before}(${acl.size.32})${acl.key.after}"><constraints nullable="false"/></column>
      <column name="cause" type="${acl.key.before}(${acl.size.32})${acl.key.after}"><constraints nullable="false"/></column>
      <column name="actor" type="${acl.key.before}(${acl.size.320})${acl.key.after}"><constraints nullable="false"/></column>
      <column name="entity_type" type="${acl.key.before}(${acl.size.64})${acl.key.after}"><constraints nullable="false"/></column>
      <column name="entity_id" type="${acl.key.before}(${acl.size.255})${acl.key.after}"><constraints nullable="false"/></column>
      <column name="route" type="${acl.key.before}(${acl.size.128})${acl.key.after}"><constraints nullable="false"/></column>
      <column name="subject" type="${acl.key.before}(${acl.size.320})${acl.key.after}"><constraints nullable="false"/></column>
      <column name="role_name" type="${acl.key.before}(${acl.size.255})${acl.key.after}"><constraints nullable="false"/></column>
      <column name="old_value" type="${acl.key.before}(${acl.size.16})${acl.key.after}"><constraints nullable="false"/></column>
      <column name="old_expires_at" type="${acl.time}"/>
      <column name="old_description" type="varchar(1000)${acl.text.after}"><constraints nullable="false"/></column>
      <column name="new_value" type="${acl.key.before}(${acl.size.16})${acl.key.after}"><constraints nullable="false"/></column>
      <column name="new_expires_at" type="${acl.time}"/>
      <column name="new_description" type="varchar(1000)${acl.text.after}"><constraints nullable="false"/></column>
    </createTable>
  </changeSet>

  <changeSet id="2-acl_history_ix" author="permittable">
    <createIndex tableName="acl_history" indexName="acl_history_ix">
      <column name="entity_id"/>
      <column name="entity_type"/>
      <column name="tenant"/>
      <column name="changed_at"/>
      <column name="change_id"/>
    </createIndex>
  </changeSet>

  <changeSet id="2-acl_history_ix2" author="permittable">
    <createIndex tableName="acl_history" indexName="acl_history_ix2">
      <column name="subject"/>
      <column name="tenant"/>
      <column name="changed_at"/>
      <column name="change_id"/>
    </createIndex>
  </changeSet>

  <changeSet id="2-acl_history_ix3" author="permittable">
    <createIndex tableName="acl_history" indexName="acl_history_ix3">
      <column name="role_name"/>
      <column name="tenant"/>
      <column name="changed_at"/>
      <column name="change_id"/>
    </createIndex>
  </changeSet>
</databaseChangeLog>
