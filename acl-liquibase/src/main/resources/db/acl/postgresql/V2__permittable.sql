-- Generated from db/changelog/acl/v2.xml.

ALTER TABLE acl_permission ADD expires_at TIMESTAMP(6) WITHOUT TIME ZONE;

ALTER TABLE acl_role_member ADD expires_at TIMESTAMP(6) WITHOUT TIME ZONE;

CREATE TABLE acl_history (tenant VARCHAR(64) COLLATE "C" NOT NULL, changed_at TIMESTAMP(6) WITHOUT TIME ZONE NOT NULL, change_id VARCHAR(32) COLLATE "C" NOT NULL, kind VARCHAR(32) COLLATE "C" NOT NULL, cause VARCHAR(32) COLLATE "C" NOT NULL, actor VARCHAR(320) COLLATE "C" NOT NULL, entity_type VARCHAR(64) COLLATE "C" NOT NULL, entity_id VARCHAR(255) COLLATE "C" NOT NULL, route VARCHAR(128) COLLATE "C" NOT NULL, subject VARCHAR(320) COLLATE "C" NOT NULL, role_name VARCHAR(255) COLLATE "C" NOT NULL, old_value VARCHAR(16) COLLATE "C" NOT NULL, old_expires_at TIMESTAMP(6) WITHOUT TIME ZONE, old_description VARCHAR(1000) NOT NULL, new_value VARCHAR(16) COLLATE "C" NOT NULL, new_expires_at TIMESTAMP(6) WITHOUT TIME ZONE, new_description VARCHAR(1000) NOT NULL, CONSTRAINT acl_history_pk PRIMARY KEY (tenant, changed_at, change_id));

CREATE INDEX acl_history_ix ON acl_history(entity_id, entity_type, tenant, changed_at, change_id);

CREATE INDEX acl_history_ix2 ON acl_history(subject, tenant, changed_at, change_id);

CREATE INDEX acl_history_ix3 ON acl_history(role_name, tenant, changed_at, change_id);
