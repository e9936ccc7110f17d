-- Generated from db/changelog/acl/v2.xml.

ALTER TABLE acl_permission ADD expires_at datetime(6) NULL;

ALTER TABLE acl_role_member ADD expires_at datetime(6) NULL;

CREATE TABLE acl_history (tenant VARCHAR(64) COLLATE utf8mb4_nopad_bin NOT NULL, changed_at datetime(6) NOT NULL, change_id VARCHAR(32) COLLATE utf8mb4_nopad_bin NOT NULL, kind VARCHAR(32) COLLATE utf8mb4_nopad_bin NOT NULL, cause VARCHAR(32) COLLATE utf8mb4_nopad_bin NOT NULL, actor VARCHAR(320) COLLATE utf8mb4_nopad_bin NOT NULL, entity_type VARCHAR(64) COLLATE utf8mb4_nopad_bin NOT NULL, entity_id VARCHAR(255) COLLATE utf8mb4_nopad_bin NOT NULL, route VARCHAR(128) COLLATE utf8mb4_nopad_bin NOT NULL, subject VARCHAR(320) COLLATE utf8mb4_nopad_bin NOT NULL, role_name VARCHAR(255) COLLATE utf8mb4_nopad_bin NOT NULL, old_value VARCHAR(16) COLLATE utf8mb4_nopad_bin NOT NULL, old_expires_at datetime(6) NULL, old_description VARCHAR(1000) COLLATE utf8mb4_nopad_bin NOT NULL, new_value VARCHAR(16) COLLATE utf8mb4_nopad_bin NOT NULL, new_expires_at datetime(6) NULL, new_description VARCHAR(1000) COLLATE utf8mb4_nopad_bin NOT NULL, CONSTRAINT acl_history_pk PRIMARY KEY (tenant, changed_at, change_id));

CREATE INDEX acl_history_ix ON acl_history(entity_id, entity_type, tenant, changed_at, change_id);

CREATE INDEX acl_history_ix2 ON acl_history(subject, tenant, changed_at, change_id);

CREATE INDEX acl_history_ix3 ON acl_history(role_name, tenant, changed_at, change_id);
