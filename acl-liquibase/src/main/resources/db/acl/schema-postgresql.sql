-- The whole schema. Running it again changes nothing.

CREATE TABLE IF NOT EXISTS acl_permission (entity_id VARCHAR(255) COLLATE "C" NOT NULL, entity_type VARCHAR(64) COLLATE "C" NOT NULL, subject VARCHAR(320) COLLATE "C" NOT NULL, route VARCHAR(128) COLLATE "C" NOT NULL, access SMALLINT NOT NULL, seeded BOOLEAN NOT NULL, tenant VARCHAR(64) COLLATE "C" NOT NULL, created_at TIMESTAMP(6) WITHOUT TIME ZONE NOT NULL, updated_at TIMESTAMP(6) WITHOUT TIME ZONE NOT NULL, CONSTRAINT acl_permission_pk PRIMARY KEY (entity_id, entity_type, subject, route));

CREATE INDEX IF NOT EXISTS acl_permission_ix ON acl_permission(subject, entity_type, route, access, entity_id);

CREATE TABLE IF NOT EXISTS acl_role (tenant VARCHAR(64) COLLATE "C" NOT NULL, role_name VARCHAR(255) COLLATE "C" NOT NULL, description VARCHAR(1000) NOT NULL, deleted BOOLEAN NOT NULL, CONSTRAINT acl_role_pk PRIMARY KEY (tenant, role_name));

CREATE TABLE IF NOT EXISTS acl_action (tenant VARCHAR(64) COLLATE "C" NOT NULL, action_name VARCHAR(128) COLLATE "C" NOT NULL, description VARCHAR(1000) NOT NULL, CONSTRAINT acl_action_pk PRIMARY KEY (tenant, action_name));

CREATE TABLE IF NOT EXISTS acl_role_action (tenant VARCHAR(64) COLLATE "C" NOT NULL, role_name VARCHAR(255) COLLATE "C" NOT NULL, action_name VARCHAR(128) COLLATE "C" NOT NULL, grantable BOOLEAN NOT NULL, CONSTRAINT acl_role_action_pk PRIMARY KEY (tenant, role_name, action_name, grantable));

CREATE INDEX IF NOT EXISTS acl_role_action_ix ON acl_role_action(tenant, action_name);

CREATE TABLE IF NOT EXISTS acl_role_member (subject VARCHAR(320) COLLATE "C" NOT NULL, tenant VARCHAR(64) COLLATE "C" NOT NULL, role_name VARCHAR(255) COLLATE "C" NOT NULL, CONSTRAINT acl_role_member_pk PRIMARY KEY (subject, tenant, role_name));

CREATE INDEX IF NOT EXISTS acl_role_member_ix ON acl_role_member(tenant, role_name, subject);

CREATE TABLE IF NOT EXISTS acl_role_include (tenant VARCHAR(64) COLLATE "C" NOT NULL, role_name VARCHAR(255) COLLATE "C" NOT NULL, included_name VARCHAR(255) COLLATE "C" NOT NULL, direct BOOLEAN NOT NULL, CONSTRAINT acl_role_include_pk PRIMARY KEY (tenant, role_name, included_name));

CREATE TABLE IF NOT EXISTS acl_direct_grant (subject VARCHAR(320) COLLATE "C" NOT NULL, tenant VARCHAR(64) COLLATE "C" NOT NULL, role_name VARCHAR(255) COLLATE "C" NOT NULL, action_name VARCHAR(128) COLLATE "C" NOT NULL, CONSTRAINT acl_direct_grant_pk PRIMARY KEY (subject, tenant, role_name, action_name));

CREATE INDEX IF NOT EXISTS acl_direct_grant_ix ON acl_direct_grant(tenant, role_name, action_name);

CREATE TABLE IF NOT EXISTS acl_role_lock (tenant VARCHAR(64) COLLATE "C" NOT NULL, CONSTRAINT acl_role_lock_pk PRIMARY KEY (tenant));

ALTER TABLE acl_permission ADD COLUMN IF NOT EXISTS expires_at TIMESTAMP(6) WITHOUT TIME ZONE;

ALTER TABLE acl_role_member ADD COLUMN IF NOT EXISTS expires_at TIMESTAMP(6) WITHOUT TIME ZONE;

CREATE TABLE IF NOT EXISTS acl_history (tenant VARCHAR(64) COLLATE "C" NOT NULL, changed_at TIMESTAMP(6) WITHOUT TIME ZONE NOT NULL, change_id VARCHAR(32) COLLATE "C" NOT NULL, kind VARCHAR(32) COLLATE "C" NOT NULL, cause VARCHAR(32) COLLATE "C" NOT NULL, actor VARCHAR(320) COLLATE "C" NOT NULL, entity_type VARCHAR(64) COLLATE "C" NOT NULL, entity_id VARCHAR(255) COLLATE "C" NOT NULL, route VARCHAR(128) COLLATE "C" NOT NULL, subject VARCHAR(320) COLLATE "C" NOT NULL, role_name VARCHAR(255) COLLATE "C" NOT NULL, old_value VARCHAR(16) COLLATE "C" NOT NULL, old_expires_at TIMESTAMP(6) WITHOUT TIME ZONE, old_description VARCHAR(1000) NOT NULL, new_value VARCHAR(16) COLLATE "C" NOT NULL, new_expires_at TIMESTAMP(6) WITHOUT TIME ZONE, new_description VARCHAR(1000) NOT NULL, CONSTRAINT acl_history_pk PRIMARY KEY (tenant, changed_at, change_id));

CREATE INDEX IF NOT EXISTS acl_history_ix ON acl_history(entity_id, entity_type, tenant, changed_at, change_id);

CREATE INDEX IF NOT EXISTS acl_history_ix2 ON acl_history(subject, tenant, changed_at, change_id);

CREATE INDEX IF NOT EXISTS acl_history_ix3 ON acl_history(role_name, tenant, changed_at, change_id);
