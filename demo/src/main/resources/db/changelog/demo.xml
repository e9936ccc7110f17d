<?xml version="1.0" encoding="UTF-8"?>
<databaseChangeLog
    xmlns="http://www.liquibase.org/xml/ns/dbchangelog"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://www.liquibase.org/xml/ns/dbchangelog
        http://www.liquibase.org/xml/ns/dbchangelog/dbchangelog-latest.xsd">

  <include file="db/changelog/acl/changelog.xml"/>

  <changeSet id="blog" author="demo">
    <createTable tableName="account">
      <column name="id" type="bigint" autoIncrement="true">
        <constraints primaryKey="true"/>
      </column>
      <column name="username" type="varchar(255)">
        <constraints nullable="false" unique="true"/>
      </column>
      <column name="name" type="varchar(255)">
        <constraints nullable="false"/>
      </column>
      <column name="about" type="varchar(255)">
        <constraints nullable="false"/>
      </column>
      <column name="password_hash" type="varchar(255)">
        <constraints nullable="false"/>
      </column>
    </createTable>
    <createTable tableName="blog">
      <column name="id" type="bigint" autoIncrement="true">
        <constraints primaryKey="true"/>
      </column>
      <column name="name" type="varchar(255)">
        <constraints nullable="false"/>
      </column>
    </createTable>
    <createTable tableName="category">
      <column name="id" type="bigint" autoIncrement="true">
        <constraints primaryKey="true"/>
      </column>
      <column name="blog_id" type="bigint">
        <constraints nullable="false" references="blog(id)" foreignKeyName="category_blog"/>
      </column>
      <column name="name" type="varchar(255)">
        <constraints nullable="false"/>
      </column>
    </createTable>
    <createTable tableName="article">
      <column name="id" type="bigint" autoIncrement="true">
        <constraints primaryKey="true"/>
      </column>
      <column name="category_id" type="bigint">
        <constraints nullable="false" references="category(id)" foreignKeyName="article_category"/>
      </column>
      <column name="author_id" type="bigint">
        <constraints nullable="false" references="account(id)" foreignKeyName="article_author"/>
      </column>
      <column name="title" type="varchar(255)">
        <constraints nullable="false"/>
      </column>
      <column name="body" type="varchar(10000)">
        <constraints nullable="false"/>
      </column>
      <column name="featured" type="boolean">
        <constraints nullable="false"/>
      </column>
      <column name="locked" type="boolean">
        <constraints nullable="false"/>
      </column>
      <column name="written_at" type="timestamp(6) with time zone">
        <constraints nullable="false"/>
      </column>
    </createTable>
    <createTable tableName="comment">
      <column name="id" type="bigint" autoIncrement="true">
        <constraints primaryKey="true"/>
      </column>
      <column name="article_id" type="bigint">
        <constraints nullable="false" references="article(id)" foreignKeyName="comment_article"/>
      </column>
      <column name="author_id" type="bigint">
        <constraints nullable="false" references="account(id)" foreignKeyName="comment_author"/>
      </column>
      <column name="text" type="varchar(1000)">
        <constraints nullable="false"/>
      </column>
    </createTable>
  </changeSet>
</databaseChangeLog>
