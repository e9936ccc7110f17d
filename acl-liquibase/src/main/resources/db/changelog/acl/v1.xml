<?xml version="1.0" encoding="UTF-8"?>
<databaseChangeLog xmlns="http://www.liquibase.org/xml/ns/dbchangelog"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://www.liquibase.org/xml/ns/dbchangelog http://www.liquibase.org/xml/ns/dbchangelog/dbchangelog-4.20.xsd"
    logicalFilePath="db/changelog/acl/v1.xml">

  <!-- Keys compare byte for byte. MariaDB's utf8mb4_bin would still ignore trailing spaces. -->
  <property name="acl.key.before" value="varchar_casesensitive" dbms="h2" global="false"/>
  <property name="acl.key.before" value="varchar" dbms="postgresql,mariadb,mysql" global="false"/>
  <property name="acl.key.after" value="" dbms="h2" global="false"/>
  <property name="acl.key.after" value=" COLLATE &quot;C&quot;" dbms="postgresql" global="false"/>
  <property name="acl.key.after" value=" COLLATE utf8mb4_nopad_bin" dbms="mariadb,mysql" global="false"/>
  <property name="acl.text.after" value="" dbms="h2,postgresql" global="false"/>
  <property name="acl.text.after" value=" COLLATE utf8mb4_nopad_bin" dbms="mariadb,mysql" global="false"/>
  <property name="acl.time" value="timestamp(6)" dbms="h2,postgresql" global="false"/>
  <property name="acl.time" value="datetime(6)" dbms="mariadb,mysql" global="false"/>

  <changeSet id="1-acl_permission" author="permittable">
    <createTable tableName="acl_permission">
      <column name="entity_id" type="${acl.key.before}(255)${acl.key.after}"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_permission_pk"/></column>
      <column name="entity_type" type="${acl.key.before}(64)${acl.key.after}"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_permission_pk"/></column>
      <column name="subject" type="${acl.key.before}(320)${acl.key.after}"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_permission_pk"/></column>
      <column name="route" type="${acl.key.before}(128)${acl.key.after}"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_permission_pk"/></column>
      <column name="access" type="smallint"><constraints nullable="false"/></column>
      <column name="seeded" type="boolean"><constraints nullable="false"/></column>
      <column name="tenant" type="${acl.key.before}(64)${acl.key.after}"><constraints nullable="false"/></column>
      <column name="created_at" type="${acl.time}"><constraints nullable="false"/></column>
      <column name="updated_at" type="${acl.time}"><constraints nullable="false"/></column>
    </createTable>
  </changeSet>

  <changeSet id="1-acl_permission_ix" author="permittable">
    <createIndex tableName="acl_permission" indexName="acl_permission_ix">
      <column name="subject"/>
      <column name="entity_type"/>
      <column name="route"/>
      <column name="access"/>
      <column name="entity_id"/>
    </createIndex>
  </changeSet>

  <changeSet id="1-acl_role" author="permittable">
    <createTable tableName="acl_role">
      <column name="tenant" type="${acl.key.before}(64)${acl.key.after}"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_role_pk"/></column>
      <column name="role_name" type="${acl.key.before}(255)${acl.key.after}"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_role_pk"/></column>
      <column name="description" type="varchar(1000)${acl.text.after}"><constraints nullable="false"/></column>
      <column name="deleted" type="boolean"><constraints nullable="false"/></column>
    </createTable>
  </changeSet>

  <changeSet id="1-acl_action" author="permittable">
    <createTable tableName="acl_action">
      <column name="tenant" type="${acl.key.before}(64)${acl.key.after}"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_action_pk"/></column>
      <column name="action_name" type="${acl.key.before}(128)${acl.key.after}"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_action_pk"/></column>
      <column name="description" type="varchar(1000)${acl.text.after}"><constraints nullable="false"/></column>
    </createTable>
  </changeSet>

  <changeSet id="1-acl_role_action" author="permittable">
    <createTable tableName="acl_role_action">
      <column name="tenant" type="${acl.key.before}(64)${acl.key.after}"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_role_action_pk"/></column>
      <column name="role_name" type="${acl.key.before}(255)${acl.key.after}"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_role_action_pk"/></column>
      <column name="action_name" type="${acl.key.before}(128)${acl.key.after}"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_role_action_pk"/></column>
      <column name="grantable" type="boolean"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_role_action_pk"/></column>
    </createTable>
  </changeSet>

  <changeSet id="1-acl_role_action_ix" author="permittable">
    <createIndex tableName="acl_role_action" indexName="acl_role_action_ix">
      <column name="tenant"/>
      <column name="action_name"/>
    </createIndex>
  </changeSet>

  <changeSet id="1-acl_role_member" author="permittable">
    <createTable tableName="acl_role_member">
      <column name="subject" type="${acl.key.before}(320)${acl.key.after}"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_role_member_pk"/></column>
      <column name="tenant" type="${acl.key.before}(64)${acl.key.after}"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_role_member_pk"/></column>
      <column name="role_name" type="${acl.key.before}(255)${acl.key.after}"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_role_member_pk"/></column>
    </createTable>
  </changeSet>

  <changeSet id="1-acl_role_member_ix" author="permittable">
    <createIndex tableName="acl_role_member" indexName="acl_role_member_ix">
      <column name="tenant"/>
      <column name="role_name"/>
      <column name="subject"/>
    </createIndex>
  </changeSet>

  <changeSet id="1-acl_role_include" author="permittable">
    <createTable tableName="acl_role_include">
      <column name="tenant" type="${acl.key.before}(64)${acl.key.after}"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_role_include_pk"/></column>
      <column name="role_name" type="${acl.key.before}(255)${acl.key.after}"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_role_include_pk"/></column>
      <column name="included_name" type="${acl.key.before}(255)${acl.key.after}"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_role_include_pk"/></column>
      <column name="direct" type="boolean"><constraints nullable="false"/></column>
    </createTable>
  </changeSet>

  <changeSet id="1-acl_direct_grant" author="permittable">
    <createTable tableName="acl_direct_grant">
      <column name="subject" type="${acl.key.before}(320)${acl.key.after}"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_direct_grant_pk"/></column>
      <column name="tenant" type="${acl.key.before}(64)${acl.key.after}"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_direct_grant_pk"/></column>
      <column name="role_name" type="${acl.key.before}(255)${acl.key.after}"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_direct_grant_pk"/></column>
      <column name="action_name" type="${acl.key.before}(128)${acl.key.after}"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_direct_grant_pk"/></column>
    </createTable>
  </changeSet>

  <changeSet id="1-acl_direct_grant_ix" author="permittable">
    <createIndex tableName="acl_direct_grant" indexName="acl_direct_grant_ix">
      <column name="tenant"/>
      <column name="role_name"/>
      <column name="action_name"/>
    </createIndex>
  </changeSet>

  <changeSet id="1-acl_role_lock" author="permittable">
    <createTable tableName="acl_role_lock">
      <column name="tenant" type="${acl.key.before}(64)${acl.key.after}"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_role_lock_pk"/></column>
    </createTable>
  </changeSet>
</databaseChangeLog>
