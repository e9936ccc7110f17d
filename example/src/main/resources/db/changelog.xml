<?xml version="1.0" encoding="UTF-8"?>
<databaseChangeLog xmlns="http://www.liquibase.org/xml/ns/dbchangelog"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://www.liquibase.org/xml/ns/dbchangelog http://www.liquibase.org/xml/ns/dbchangelog/dbchangelog-latest.xsd">
  <include file="db/changelog/acl/changelog.xml"/>

  <changeSet id="tables" author="example">
    <createTable tableName="person">
      <column name="id" type="bigint" autoIncrement="true"><constraints primaryKey="true"/></column>
      <column name="name" type="varchar(255)"/>
    </createTable>
    <createTable tableName="ledger">
      <column name="id" type="bigint" autoIncrement="true"><constraints primaryKey="true"/></column>
      <column name="name" type="varchar(255)"/>
      <column name="owner_id" type="bigint"><constraints nullable="false" foreignKeyName="ledger_person" references="person(id)"/></column>
    </createTable>
    <createTable tableName="account">
      <column name="id" type="bigint" autoIncrement="true"><constraints primaryKey="true"/></column>
      <column name="name" type="varchar(255)"/>
      <column name="ledger_id" type="bigint"><constraints nullable="false" foreignKeyName="account_ledger" references="ledger(id)"/></column>
    </createTable>
    <createTable tableName="label">
      <column name="id" type="bigint" autoIncrement="true"><constraints primaryKey="true"/></column>
      <column name="name" type="varchar(255)"/>
      <column name="ledger_id" type="bigint"><constraints nullable="false" foreignKeyName="label_ledger" references="ledger(id)"/></column>
    </createTable>
    <createTable tableName="operation">
      <column name="id" type="bigint" autoIncrement="true"><constraints primaryKey="true"/></column>
      <column name="name" type="varchar(255)"/>
      <column name="cents" type="bigint"/>
      <column name="account_id" type="bigint"><constraints nullable="false" foreignKeyName="operation_account" references="account(id)"/></column>
    </createTable>
    <createTable tableName="operation_labels">
      <column name="operation_id" type="bigint"><constraints nullable="false" foreignKeyName="link_operation" references="operation(id)" primaryKey="true"/></column>
      <column name="labels_id" type="bigint"><constraints nullable="false" foreignKeyName="link_label" references="label(id)" primaryKey="true"/></column>
    </createTable>
    <createIndex tableName="ledger" indexName="ledger_owner_ix"><column name="owner_id"/></createIndex>
    <createIndex tableName="account" indexName="account_ledger_ix"><column name="ledger_id"/></createIndex>
    <createIndex tableName="label" indexName="label_ledger_ix"><column name="ledger_id"/></createIndex>
    <createIndex tableName="operation" indexName="operation_account_ix"><column name="account_id"/></createIndex>
  </changeSet>

  <changeSet id="people" author="example">
    <insert tableName="person"><column name="name" value="ann"/></insert>
    <insert tableName="person"><column name="name" value="bob"/></insert>
    <insert tableName="person"><column name="name" value="cid"/></insert>
  </changeSet>
</databaseChangeLog>
