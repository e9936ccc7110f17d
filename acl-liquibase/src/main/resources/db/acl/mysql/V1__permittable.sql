-- Generated from db/changelog/acl/v1-mysql.xml.

CREATE TABLE acl_permission (entity_id VARBINARY(1020) NOT NULL, entity_type VARBINARY(256) NOT NULL, subject VARBINARY(1280) NOT NULL, route VARBINARY(512) NOT NULL, access SMALLINT NOT NULL, seeded TINYINT(1) NOT NULL, tenant VARBINARY(256) NOT NULL, created_at datetime(6) NOT NULL, updated_at datetime(6) NOT NULL, CONSTRAINT acl_permission_pk PRIMARY KEY (entity_id, entity_type, subject, route));

CREATE INDEX acl_permission_ix ON acl_permission(subject, entity_type, route, access, entity_id);

CREATE TABLE acl_role (tenant VARBINARY(256) NOT NULL, role_name VARBINARY(1020) NOT NULL, `description` VARCHAR(1000) COLLATE utf8mb4_bin NOT NULL, deleted TINYINT(1) NOT NULL, CONSTRAINT acl_role_pk PRIMARY KEY (tenant, role_name));

CREATE TABLE acl_action (tenant VARBINARY(256) NOT NULL, action_name VARBINARY(512) NOT NULL, `description` VARCHAR(1000) COLLATE utf8mb4_bin NOT NULL, CONSTRAINT acl_action_pk PRIMARY KEY (tenant, action_name));

CREATE TABLE acl_role_action (tenant VARBINARY(256) NOT NULL, role_name VARBINARY(1020) NOT NULL, action_name VARBINARY(512) NOT NULL, grantable TINYINT(1) NOT NULL, CONSTRAINT acl_role_action_pk PRIMARY KEY (tenant, role_name, action_name, grantable));

CREATE INDEX acl_role_action_ix ON acl_role_action(tenant, action_name);

CREATE TABLE acl_role_member (subject VARBINARY(1280) NOT NULL, tenant VARBINARY(256) NOT NULL, role_name VARBINARY(1020) NOT NULL, CONSTRAINT acl_role_member_pk PRIMARY KEY (subject, tenant, role_name));

CREATE INDEX acl_role_member_ix ON acl_role_member(tenant, role_name, subject);

CREATE TABLE acl_role_include (tenant VARBINARY(256) NOT NULL, role_name VARBINARY(1020) NOT NULL, included_name VARBINARY(1020) NOT NULL, direct TINYINT(1) NOT NULL, CONSTRAINT acl_role_include_pk PRIMARY KEY (tenant, role_name, included_name));

CREATE TABLE acl_direct_grant (subject VARBINARY(1280) NOT NULL, tenant VARBINARY(256) NOT NULL, role_name VARBINARY(1020) NOT NULL, action_name VARBINARY(512) NOT NULL, CONSTRAINT acl_direct_grant_pk PRIMARY KEY (subject, tenant, role_name, action_name));

CREATE INDEX acl_direct_grant_ix ON acl_direct_grant(tenant, role_name, action_name);

CREATE TABLE acl_role_lock (tenant VARBINARY(256) NOT NULL, CONSTRAINT acl_role_lock_pk PRIMARY KEY (tenant));
