-- The whole schema. Running it again changes nothing.

CREATE TABLE IF NOT EXISTS acl_permission (entity_id VARBINARY(1020) NOT NULL, entity_type VARBINARY(256) NOT NULL, subject VARBINARY(1280) NOT NULL, route VARBINARY(512) NOT NULL, access SMALLINT NOT NULL, seeded TINYINT(1) NOT NULL, tenant VARBINARY(256) NOT NULL, created_at datetime(6) NOT NULL, updated_at datetime(6) NOT NULL, CONSTRAINT acl_permission_pk PRIMARY KEY (entity_id, entity_type, subject, route));

SET @acl_step = IF(EXISTS(SELECT 1 FROM information_schema.statistics WHERE table_schema = DATABASE() AND table_name = 'acl_permission' AND index_name = 'acl_permission_ix'), 'DO 0', 'CREATE INDEX acl_permission_ix ON acl_permission(subject, entity_type, route, access, entity_id)');
PREPARE acl_step FROM @acl_step;
EXECUTE acl_step;
DEALLOCATE PREPARE acl_step;

CREATE TABLE IF NOT EXISTS acl_role (tenant VARBINARY(256) NOT NULL, role_name VARBINARY(1020) NOT NULL, `description` VARCHAR(1000) COLLATE utf8mb4_bin NOT NULL, deleted TINYINT(1) NOT NULL, CONSTRAINT acl_role_pk PRIMARY KEY (tenant, role_name));

CREATE TABLE IF NOT EXISTS acl_action (tenant VARBINARY(256) NOT NULL, action_name VARBINARY(512) NOT NULL, `description` VARCHAR(1000) COLLATE utf8mb4_bin NOT NULL, CONSTRAINT acl_action_pk PRIMARY KEY (tenant, action_name));

CREATE TABLE IF NOT EXISTS acl_role_action (tenant VARBINARY(256) NOT NULL, role_name VARBINARY(1020) NOT NULL, action_name VARBINARY(512) NOT NULL, grantable TINYINT(1) NOT NULL, CONSTRAINT acl_role_action_pk PRIMARY KEY (tenant, role_name, action_name, grantable));

SET @acl_step = IF(EXISTS(SELECT 1 FROM information_schema.statistics WHERE table_schema = DATABASE() AND table_name = 'acl_role_action' AND index_name = 'acl_role_action_ix'), 'DO 0', 'CREATE INDEX acl_role_action_ix ON acl_role_action(tenant, action_name)');
PREPARE acl_step FROM @acl_step;
EXECUTE acl_step;
DEALLOCATE PREPARE acl_step;

CREATE TABLE IF NOT EXISTS acl_role_member (subject VARBINARY(1280) NOT NULL, tenant VARBINARY(256) NOT NULL, role_name VARBINARY(1020) NOT NULL, CONSTRAINT acl_role_member_pk PRIMARY KEY (subject, tenant, role_name));

SET @acl_step = IF(EXISTS(SELECT 1 FROM information_schema.statistics WHERE table_schema = DATABASE() AND table_name = 'acl_role_member' AND index_name = 'acl_role_member_ix'), 'DO 0', 'CREATE INDEX acl_role_member_ix ON acl_role_member(tenant, role_name, subject)');
PREPARE acl_step FROM @acl_step;
EXECUTE acl_step;
DEALLOCATE PREPARE acl_step;

CREATE TABLE IF NOT EXISTS acl_role_include (tenant VARBINARY(256) NOT NULL, role_name VARBINARY(1020) NOT NULL, included_name VARBINARY(1020) NOT NULL, direct TINYINT(1) NOT NULL, CONSTRAINT acl_role_include_pk PRIMARY KEY (tenant, role_name, included_name));

CREATE TABLE IF NOT EXISTS acl_direct_grant (subject VARBINARY(1280) NOT NULL, tenant VARBINARY(256) NOT NULL, role_name VARBINARY(1020) NOT NULL, action_name VARBINARY(512) NOT NULL, CONSTRAINT acl_direct_grant_pk PRIMARY KEY (subject, tenant, role_name, action_name));

SET @acl_step = IF(EXISTS(SELECT 1 FROM information_schema.statistics WHERE table_schema = DATABASE() AND table_name = 'acl_direct_grant' AND index_name = 'acl_direct_grant_ix'), 'DO 0', 'CREATE INDEX acl_direct_grant_ix ON acl_direct_grant(tenant, role_name, action_name)');
PREPARE acl_step FROM @acl_step;
EXECUTE acl_step;
DEALLOCATE PREPARE acl_step;

CREATE TABLE IF NOT EXISTS acl_role_lock (tenant VARBINARY(256) NOT NULL, CONSTRAINT acl_role_lock_pk PRIMARY KEY (tenant));

SET @acl_step = IF(EXISTS(SELECT 1 FROM information_schema.columns WHERE table_schema = DATABASE() AND table_name = 'acl_permission' AND column_name = 'expires_at'), 'DO 0', 'ALTER TABLE acl_permission ADD expires_at datetime(6) NULL');
PREPARE acl_step FROM @acl_step;
EXECUTE acl_step;
DEALLOCATE PREPARE acl_step;

SET @acl_step = IF(EXISTS(SELECT 1 FROM information_schema.columns WHERE table_schema = DATABASE() AND table_name = 'acl_role_member' AND column_name = 'expires_at'), 'DO 0', 'ALTER TABLE acl_role_member ADD expires_at datetime(6) NULL');
PREPARE acl_step FROM @acl_step;
EXECUTE acl_step;
DEALLOCATE PREPARE acl_step;

CREATE TABLE IF NOT EXISTS acl_history (tenant VARBINARY(256) NOT NULL, changed_at datetime(6) NOT NULL, change_id VARBINARY(128) NOT NULL, kind VARBINARY(128) NOT NULL, cause VARBINARY(128) NOT NULL, actor VARBINARY(1280) NOT NULL, entity_type VARBINARY(256) NOT NULL, entity_id VARBINARY(1020) NOT NULL, route VARBINARY(512) NOT NULL, subject VARBINARY(1280) NOT NULL, role_name VARBINARY(1020) NOT NULL, old_value VARBINARY(64) NOT NULL, old_expires_at datetime(6) NULL, old_description VARCHAR(1000) COLLATE utf8mb4_bin NOT NULL, new_value VARBINARY(64) NOT NULL, new_expires_at datetime(6) NULL, new_description VARCHAR(1000) COLLATE utf8mb4_bin NOT NULL, CONSTRAINT acl_history_pk PRIMARY KEY (tenant, changed_at, change_id));

SET @acl_step = IF(EXISTS(SELECT 1 FROM information_schema.statistics WHERE table_schema = DATABASE() AND table_name = 'acl_history' AND index_name = 'acl_history_ix'), 'DO 0', 'CREATE INDEX acl_history_ix ON acl_history(entity_id, entity_type, tenant, changed_at, change_id)');
PREPARE acl_step FROM @acl_step;
EXECUTE acl_step;
DEALLOCATE PREPARE acl_step;

SET @acl_step = IF(EXISTS(SELECT 1 FROM information_schema.statistics WHERE table_schema = DATABASE() AND table_name = 'acl_history' AND index_name = 'acl_history_ix2'), 'DO 0', 'CREATE INDEX acl_history_ix2 ON acl_history(subject, tenant, changed_at, change_id)');
PREPARE acl_step FROM @acl_step;
EXECUTE acl_step;
DEALLOCATE PREPARE acl_step;

SET @acl_step = IF(EXISTS(SELECT 1 FROM information_schema.statistics WHERE table_schema = DATABASE() AND table_name = 'acl_history' AND index_name = 'acl_history_ix3'), 'DO 0', 'CREATE INDEX acl_history_ix3 ON acl_history(role_name, tenant, changed_at, change_id)');
PREPARE acl_step FROM @acl_step;
EXECUTE acl_step;
DEALLOCATE PREPARE acl_step;
