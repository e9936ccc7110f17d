<?xml version="1.0" encoding="UTF-8"?>
<databaseChangeLog xmlns="http://www.liquibase.org/xml/ns/dbchangelog"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://www.liquibase.org/xml/ns/dbchangelog http://www.liquibase.org/xml/ns/dbchangelog/dbchangelog-4.20.xsd"
    logicalFilePath="db/changelog/acl/changelog.xml">

  <property name="acl.v1" value="v1.xml" dbms="!mysql"/>
  <property name="acl.v1" value="v1-mysql.xml" dbms="mysql"/>

  <!-- One file for each schema version. A released file is never edited. -->
  <include file="${acl.v1}" relativeToChangelogFile="true"/>
  <include file="v2.xml" relativeToChangelogFile="true"/>
</databaseChangeLog>
