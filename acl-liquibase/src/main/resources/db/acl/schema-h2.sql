-- The whole schema. Running it again changes nothing.

CREATE TABLE IF NOT EXISTS acl_permission (entity_id VARCHAR_CASESENSITIVE(255) NOT NULL, entity_type VARCHAR_CASESENSITIVE(64) NOT NULL, subject VARCHAR_CASESENSITIVE(320) NOT NULL, route VARCHAR_CASESENSITIVE(128) NOT NULL, access SMALLINT NOT NULL, seeded BOOLEAN NOT NULL, tenant VARCHAR_CASESENSITIVE(64) NOT NULL, created_at TIMESTAMP(6) NOT NULL, updated_at TIMESTAMP(6) NOT NULL, CONSTRAINT acl_permission_pk PRIMARY KEY (entity_id, entity_type, subject, route));

CREATE INDEX IF NOT EXISTS acl_permission_ix ON acl_permission(subject, entity_type, route, access, entity_id);

CREATE TABLE IF NOT EXISTS acl_role (tenant VARCHAR_CASESENSITIVE(64) NOT NULL, role_name VARCHAR_CASESENSITIVE(255) NOT NULL, description VARCHAR(1000) NOT NULL, deleted BOOLEAN NOT NULL, CONSTRAINT acl_role_pk PRIMARY KEY (tenant, role_name));

CREATE TABLE IF NOT EXISTS acl_action (tenant VARCHAR_CASESENSITIVE(64) NOT NULL, action_name VARCHAR_CASESENSITIVE(128) NOT NULL, description VARCHAR(1000) NOT NULL, CONSTRAINT acl_action_pk PRIMARY KEY (tenant, action_name));

CREATE TABLE IF NOT EXISTS acl_role_action (tenant VARCHAR_CASESENSITIVE(64) NOT NULL, role_name VARCHAR_CASESENSITIVE(255) NOT NULL, action_name VARCHAR_CASESENSITIVE(128) NOT NULL, grantable BOOLEAN NOT NULL, CONSTRAINT acl_role_action_pk PRIMARY KEY (tenant, role_name, action_name, grantable));

CREATE INDEX IF NOT EXISTS acl_role_action_ix ON acl_role_action(tenant, action_name);

CREATE TABLE IF NOT EXISTS acl_role_member (subject VARCHAR_CASESENSITIVE(320) NOT NULL, tenant VARCHAR_CASESENSITIVE(64) NOT NULL, role_name VARCHAR_CASESENSITIVE(255) NOT NULL, CONSTRAINT acl_role_member_pk PRIMARY KEY (subject, tenant, role_name));

CREATE INDEX IF NOT EXISTS acl_role_member_ix ON acl_role_member(tenant, role_name, subject);

CREATE TABLE IF NOT EXISTS acl_role_include (tenant VARCHAR_CASESENSITIVE(64) NOT NULL, role_name VARCHAR_CASESENSITIVE(255) NOT NULL, included_name VARCHAR_CASESENSITIVE(255) NOT NULL, direct BOOLEAN NOT NULL, CONSTRAINT acl_role_include_pk PRIMARY KEY (tenant, role_name, included_name));

CREATE TABLE IF NOT EXISTS acl_direct_grant (subject VARCHAR_CASESENSITIVE(320) NOT NULL, tenant VARCHAR_CASESENSITIVE(64) NOT NULL, role_name VARCHAR_CASESENSITIVE(255) NOT NULL, action_name VARCHAR_CASESENSITIVE(128) NOT NULL, CONSTRAINT acl_direct_grant_pk PRIMARY KEY (subject, tenant, role_name, action_name));

CREATE INDEX IF NOT EXISTS acl_direct_grant_ix ON acl_direct_grant(tenant, role_name, action_name);

CREATE TABLE IF NOT EXISTS acl_role_lock (tenant VARCHAR_CASESENSITIVE(64) NOT NULL, CONSTRAINT acl_role_lock_pk PRIMARY KEY (tenant));

ALTER TABLE acl_permission ADD COLUMN IF NOT EXISTS expires_at TIMESTAMP(6);

ALTER TABLE acl_role_member ADD COLUMN IF NOT EXISTS expires_at TIMESTAMP(6);

CREATE TABLE IF NOT EXISTS acl_history (tenant VARCHAR_CASESENSITIVE(64) NOT NULL, changed_at TIMESTAMP(6) NOT NULL, change_id VARCHAR_CASESENSITIVE(32) NOT NULL, kind VARCHAR_CASESENSITIVE(32) NOT NULL, cause VARCHAR_CASESENSITIVE(32) NOT NULL, actor VARCHAR_CASESENSITIVE(320) NOT NULL, entity_type VARCHAR_CASESENSITIVE(64) NOT NULL, entity_id VARCHAR_CASESENSITIVE(255) NOT NULL, route VARCHAR_CASESENSITIVE(128) NOT NULL, subject VARCHAR_CASESENSITIVE(320) NOT NULL, role_name VARCHAR_CASESENSITIVE(255) NOT NULL, old_value VARCHAR_CASESENSITIVE(16) NOT NULL, old_expires_at TIMESTAMP(6), old_description VARCHAR(1000) NOT NULL, new_value VARCHAR_CASESENSITIVE(16) NOT NULL, new_expires_at TIMESTAMP(6), new_description VARCHAR(1000) NOT NULL, CONSTRAINT acl_history_pk PRIMARY KEY (tenant, changed_at, change_id));

CREATE INDEX IF NOT EXISTS acl_history_ix ON acl_history(entity_id, entity_type, tenant, changed_at, change_id);

CREATE INDEX IF NOT EXISTS acl_history_ix2 ON acl_history(subject, tenant, changed_at, change_id);

CREATE INDEX IF NOT EXISTS acl_history_ix3 ON acl_history(role_name, tenant, changed_at, change_id);
