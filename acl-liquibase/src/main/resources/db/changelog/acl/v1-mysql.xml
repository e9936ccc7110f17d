<?xml version="1.0" encoding="UTF-8"?>
<databaseChangeLog xmlns="http://www.liquibase.org/xml/ns/dbchangelog"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://www.liquibase.org/xml/ns/dbchangelog http://www.liquibase.org/xml/ns/dbchangelog/dbchangelog-4.20.xsd"
    logicalFilePath="db/changelog/acl/v1.xml">

  <!--
    Version 1 on MySQL, where keys are bytes: before 8.0.17 each of its collations either ignores trailing spaces
    or equates different texts. A key has four bytes for each character.

    These are the change sets of v1.xml by path and id, and accept its checksums. So none runs again on a MariaDB
    server that Liquibase takes for MySQL, as it may behind a proxy.
  -->

  <changeSet id="1-acl_permission" author="permittable">
    <validCheckSum>any</validCheckSum>
    <createTable tableName="acl_permission">
      <column name="entity_id" type="varbinary(1020)"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_permission_pk"/></column>
      <column name="entity_type" type="varbinary(256)"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_permission_pk"/></column>
      <column name="subject" type="varbinary(1280)"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_permission_pk"/></column>
      <column name="route" type="varbinary(512)"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_permission_pk"/></column>
      <column name="access" type="smallint"><constraints nullable="false"/></column>
      <column name="seeded" type="tinyint(1)"><constraints nullable="false"/></column>
      <column name="tenant" type="varbinary(256)"><constraints nullable="false"/></column>
      <column name="created_at" type="datetime(6)"><constraints nullable="false"/></column>
      <column name="updated_at" type="datetime(6)"><constraints nullable="false"/></column>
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
    <validCheckSum>any</validCheckSum>
    <createTable tableName="acl_role">
      <column name="tenant" type="varbinary(256)"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_role_pk"/></column>
      <column name="role_name" type="varbinary(1020)"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_role_pk"/></column>
      <column name="description" type="varchar(1000) COLLATE utf8mb4_bin"><constraints nullable="false"/></column>
      <column name="deleted" type="tinyint(1)"><constraints nullable="false"/></column>
    </createTable>
  </changeSet>

  <changeSet id="1-acl_action" author="permittable">
    <validCheckSum>any</validCheckSum>
    <createTable tableName="acl_action">
      <column name="tenant" type="varbinary(256)"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_action_pk"/></column>
      <column name="action_name" type="varbinary(512)"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_action_pk"/></column>
      <column name="description" type="varchar(1000) COLLATE utf8mb4_bin"><constraints nullable="false"/></column>
    </createTable>
  </changeSet>

  <changeSet id="1-acl_role_action" author="permittable">
    <validCheckSum>any</validCheckSum>
    <createTable tableName="acl_role_action">
      <column name="tenant" type="varbinary(256)"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_role_action_pk"/></column>
      <column name="role_name" type="varbinary(1020)"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_role_action_pk"/></column>
      <column name="action_name" type="varbinary(512)"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_role_action_pk"/></column>
      <column name="grantable" type="tinyint(1)"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_role_action_pk"/></column>
    </createTable>
  </changeSet>

  <changeSet id="1-acl_role_action_ix" author="permittable">
    <createIndex tableName="acl_role_action" indexName="acl_role_action_ix">
      <column name="tenant"/>
      <column name="action_name"/>
    </createIndex>
  </changeSet>

  <changeSet id="1-acl_role_member" author="permittable">
    <validCheckSum>any</validCheckSum>
    <createTable tableName="acl_role_member">
      <column name="subject" type="varbinary(1280)"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_role_member_pk"/></column>
      <column name="tenant" type="varbinary(256)"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_role_member_pk"/></column>
      <column name="role_name" type="varbinary(1020)"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_role_member_pk"/></column>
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
    <validCheckSum>any</validCheckSum>
    <createTable tableName="acl_role_include">
      <column name="tenant" type="varbinary(256)"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_role_include_pk"/></column>
      <column name="role_name" type="varbinary(1020)"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_role_include_pk"/></column>
      <column name="included_name" type="varbinary(1020)"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_role_include_pk"/></column>
      <column name="direct" type="tinyint(1)"><constraints nullable="false"/></column>
    </createTable>
  </changeSet>

  <changeSet id="1-acl_direct_grant" author="permittable">
    <validCheckSum>any</validCheckSum>
    <createTable tableName="acl_direct_grant">
      <column name="subject" type="varbinary(1280)"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_direct_grant_pk"/></column>
      <column name="tenant" type="varbinary(256)"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_direct_grant_pk"/></column>
      <column name="role_name" type="varbinary(1020)"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_direct_grant_pk"/></column>
      <column name="action_name" type="varbinary(512)"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_direct_grant_pk"/></column>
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
    <validCheckSum>any</validCheckSum>
    <createTable tableName="acl_role_lock">
      <column name="tenant" type="varbinary(256)"><constraints nullable="false" primaryKey="true" primaryKeyName="acl_role_lock_pk"/></column>
    </createTable>
  </changeSet>
</databaseChangeLog>
