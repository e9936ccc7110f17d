-- Generated from db/changelog/acl/v2.xml.

ALTER TABLE acl_permission ADD expires_at TIMESTAMP(6);

ALTER TABLE acl_role_member ADD expires_at TIMESTAMP(6);

CREATE TABLE acl_history (tenant VARCHAR_CASESENSITIVE(64) NOT NULL, changed_at TIMESTAMP(6) NOT NULL, change_id VARCHAR_CASESENSITIVE(32) NOT NULL, kind VARCHAR_CASESENSITIVE(32) NOT NULL, cause VARCHAR_CASESENSITIVE(32) NOT NULL, actor VARCHAR_CASESENSITIVE(320) NOT NULL, entity_type VARCHAR_CASESENSITIVE(64) NOT NULL, entity_id VARCHAR_CASESENSITIVE(255) NOT NULL, route VARCHAR_CASESENSITIVE(128) NOT NULL, subject VARCHAR_CASESENSITIVE(320) NOT NULL, role_name VARCHAR_CASESENSITIVE(255) NOT NULL, old_value VARCHAR_CASESENSITIVE(16) NOT NULL, old_expires_at TIMESTAMP(6), old_description VARCHAR(1000) NOT NULL, new_value VARCHAR_CASESENSITIVE(16) NOT NULL, new_expires_at TIMESTAMP(6), new_description VARCHAR(1000) NOT NULL, CONSTRAINT acl_history_pk PRIMARY KEY (tenant, changed_at, change_id));

CREATE INDEX acl_history_ix ON acl_history(entity_id, entity_type, tenant, changed_at, change_id);

CREATE INDEX acl_history_ix2 ON acl_history(subject, tenant, changed_at, change_id);

CREATE INDEX acl_history_ix3 ON acl_history(role_name, tenant, changed_at, change_id);
