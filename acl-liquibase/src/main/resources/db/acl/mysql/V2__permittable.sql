-- Generated from db/changelog/acl/v2.xml.

ALTER TABLE acl_permission ADD expires_at datetime(6) NULL;

ALTER TABLE acl_role_member ADD expires_at datetime(6) NULL;

CREATE TABLE acl_history (tenant VARBINARY(256) NOT NULL, changed_at datetime(6) NOT NULL, change_id VARBINARY(128) NOT NULL, kind VARBINARY(128) NOT NULL, cause VARBINARY(128) NOT NULL, actor VARBINARY(1280) NOT NULL, entity_type VARBINARY(256) NOT NULL, entity_id VARBINARY(1020) NOT NULL, route VARBINARY(512) NOT NULL, subject VARBINARY(1280) NOT NULL, role_name VARBINARY(1020) NOT NULL, old_value VARBINARY(64) NOT NULL, old_expires_at datetime(6) NULL, old_description VARCHAR(1000) COLLATE utf8mb4_bin NOT NULL, new_value VARBINARY(64) NOT NULL, new_expires_at datetime(6) NULL, new_description VARCHAR(1000) COLLATE utf8mb4_bin NOT NULL, CONSTRAINT acl_history_pk PRIMARY KEY (tenant, changed_at, change_id));

CREATE INDEX acl_history_ix ON acl_history(entity_id, entity_type, tenant, changed_at, change_id);

CREATE INDEX acl_history_ix2 ON acl_history(subject, tenant, changed_at, change_id);

CREATE INDEX acl_history_ix3 ON acl_history(role_name, tenant, changed_at, change_id);
