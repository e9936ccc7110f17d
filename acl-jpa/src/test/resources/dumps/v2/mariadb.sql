CREATE TABLE `Binder` (
  `id` bigint(20) NOT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `Binder` VALUES
(1);
CREATE TABLE `Box` (
  `place` int(11) NOT NULL,
  `rack` varchar(255) NOT NULL,
  PRIMARY KEY (`place`,`rack`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `Box` VALUES
(7,'a,b\\:%');
CREATE TABLE `DATABASECHANGELOG` (
  `ID` varchar(255) NOT NULL,
  `AUTHOR` varchar(255) NOT NULL,
  `FILENAME` varchar(255) NOT NULL,
  `DATEEXECUTED` datetime NOT NULL,
  `ORDEREXECUTED` int(11) NOT NULL,
  `EXECTYPE` varchar(10) NOT NULL,
  `MD5SUM` varchar(35) DEFAULT NULL,
  `DESCRIPTION` varchar(255) DEFAULT NULL,
  `COMMENTS` varchar(255) DEFAULT NULL,
  `TAG` varchar(255) DEFAULT NULL,
  `LIQUIBASE` varchar(20) DEFAULT NULL,
  `CONTEXTS` varchar(255) DEFAULT NULL,
  `LABELS` varchar(255) DEFAULT NULL,
  `DEPLOYMENT_ID` varchar(10) DEFAULT NULL
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `DATABASECHANGELOG` VALUES
('1-acl_permission','permittable','db/changelog/acl/v1.xml','2026-12-21 18:19:37',1,'EXECUTED','9:fc3b5af99c5881c66a6965b12e34670f','createTable tableName=acl_permission','',NULL,'4.33.0',NULL,NULL,'7877169853'),
('1-acl_permission_ix','permittable','db/changelog/acl/v1.xml','2026-12-21 18:19:37',2,'EXECUTED','9:4821ef923f03932d81a83acf9a1fa7c0','createIndex indexName=acl_permission_ix, tableName=acl_permission','',NULL,'4.33.0',NULL,NULL,'7877169853'),
('1-acl_role','permittable','db/changelog/acl/v1.xml','2026-12-21 18:19:37',3,'EXECUTED','9:5679b6bc5925343905359c05adf33eb3','createTable tableName=acl_role','',NULL,'4.33.0',NULL,NULL,'7877169853'),
('1-acl_action','permittable','db/changelog/acl/v1.xml','2026-12-21 18:19:37',4,'EXECUTED','9:93eb043009c331429358492e2bcd2e32','createTable tableName=acl_action','',NULL,'4.33.0',NULL,NULL,'7877169853'),
('1-acl_role_action','permittable','db/changelog/acl/v1.xml','2026-12-21 18:19:37',5,'EXECUTED','9:7035e64295041199e7cb772deec16ec7','createTable tableName=acl_role_action','',NULL,'4.33.0',NULL,NULL,'7877169853'),
('1-acl_role_action_ix','permittable','db/changelog/acl/v1.xml','2026-12-21 18:19:37',6,'EXECUTED','9:202758e887404269d1349f295ae8d76c','createIndex indexName=acl_role_action_ix, tableName=acl_role_action','',NULL,'4.33.0',NULL,NULL,'7877169853'),
('1-acl_role_member','permittable','db/changelog/acl/v1.xml','2026-12-21 18:19:37',7,'EXECUTED','9:06f7c6efaf300ad199983fe43bcb2a4a','createTable tableName=acl_role_member','',NULL,'4.33.0',NULL,NULL,'7877169853'),
('1-acl_role_member_ix','permittable','db/changelog/acl/v1.xml','2026-12-21 18:19:38',8,'EXECUTED','9:2c4c77372296398d0fbed07c79daef56','createIndex indexName=acl_role_member_ix, tableName=acl_role_member','',NULL,'4.33.0',NULL,NULL,'7877169853'),
('1-acl_role_include','permittable','db/changelog/acl/v1.xml','2026-12-21 18:19:38',9,'EXECUTED','9:57093b98a334f545a58b5a46e3e16856','createTable tableName=acl_role_include','',NULL,'4.33.0',NULL,NULL,'7877169853'),
('1-acl_direct_grant','permittable','db/changelog/acl/v1.xml','2026-12-21 18:19:38',10,'EXECUTED','9:71805a2a61402cd95b18c6a023eaadf8','createTable tableName=acl_direct_grant','',NULL,'4.33.0',NULL,NULL,'7877169853'),
('1-acl_direct_grant_ix','permittable','db/changelog/acl/v1.xml','2026-12-21 18:19:38',11,'EXECUTED','9:56b1465d42b22dbc289a6f6b50666b72','createIndex indexName=acl_direct_grant_ix, tableName=acl_direct_grant','',NULL,'4.33.0',NULL,NULL,'7877169853'),
('1-acl_role_lock','permittable','db/changelog/acl/v1.xml','2026-12-21 18:19:38',12,'EXECUTED','9:3c751ec58c873c5637bbade1190fa3fe','createTable tableName=acl_role_lock','',NULL,'4.33.0',NULL,NULL,'7877169853'),
('2-acl_permission-expires_at','permittable','db/changelog/acl/v2.xml','2026-12-21 18:19:38',13,'EXECUTED','9:ded7a59e76be5d83300cf0a5264579dd','addColumn tableName=acl_permission','',NULL,'4.33.0',NULL,NULL,'7877169853'),
('2-acl_role_member-expires_at','permittable','db/changelog/acl/v2.xml','2026-12-21 18:19:38',14,'EXECUTED','9:260d205abb98385e60448ab052435e41','addColumn tableName=acl_role_member','',NULL,'4.33.0',NULL,NULL,'7877169853'),
('2-acl_history','permittable','db/changelog/acl/v2.xml','2026-12-21 18:19:38',15,'EXECUTED','9:366f5d3c862ca612d81d7470e582536b','createTable tableName=acl_history','',NULL,'4.33.0',NULL,NULL,'7877169853'),
('2-acl_history_ix','permittable','db/changelog/acl/v2.xml','2026-12-21 18:19:38',16,'EXECUTED','9:a6d778ebfbd1c94930314c22baa88dce','createIndex indexName=acl_history_ix, tableName=acl_history','',NULL,'4.33.0',NULL,NULL,'7877169853'),
('2-acl_history_ix2','permittable','db/changelog/acl/v2.xml','2026-12-21 18:19:38',17,'EXECUTED','9:5bc6c94ee8779921f68d953c884fc770','createIndex indexName=acl_history_ix2, tableName=acl_history','',NULL,'4.33.0',NULL,NULL,'7877169853'),
('2-acl_history_ix3','permittable','db/changelog/acl/v2.xml','2026-12-21 18:19:38',18,'EXECUTED','9:f5a8adb9ce575a06353caaaaf0e5efec','createIndex indexName=acl_history_ix3, tableName=acl_history','',NULL,'4.33.0',NULL,NULL,'7877169853');
CREATE TABLE `DATABASECHANGELOGLOCK` (
  `ID` int(11) NOT NULL,
  `LOCKED` tinyint(1) NOT NULL,
  `LOCKGRANTED` datetime DEFAULT NULL,
  `LOCKEDBY` varchar(255) DEFAULT NULL,
  PRIMARY KEY (`ID`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `DATABASECHANGELOGLOCK` VALUES
(1,0,NULL,NULL);
CREATE TABLE `Person` (
  `login` varchar(255) NOT NULL,
  PRIMARY KEY (`login`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `Person` VALUES
('bob');
CREATE TABLE `Sheet` (
  `binder_id` bigint(20) DEFAULT NULL,
  `id` uuid NOT NULL,
  PRIMARY KEY (`id`),
  KEY `FKhge1hmhg44xsnmnjccbr7yx5x` (`binder_id`),
  CONSTRAINT `FKhge1hmhg44xsnmnjccbr7yx5x` FOREIGN KEY (`binder_id`) REFERENCES `Binder` (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `Sheet` VALUES
(1,'7d444840-9dc0-41d1-b245-5ffdce74fad2');
CREATE TABLE `acl_action` (
  `tenant` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `action_name` varchar(128) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `description` varchar(1000) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  PRIMARY KEY (`tenant`,`action_name`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `acl_action` VALUES
('','*',''),
('','backup',''),
('','reports#*','');
CREATE TABLE `acl_direct_grant` (
  `subject` varchar(320) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `tenant` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `role_name` varchar(255) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `action_name` varchar(128) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  PRIMARY KEY (`subject`,`tenant`,`role_name`,`action_name`),
  KEY `acl_direct_grant_ix` (`tenant`,`role_name`,`action_name`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `acl_direct_grant` VALUES
('oidc:Ann 😀','','chief','backup');
CREATE TABLE `acl_history` (
  `tenant` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `changed_at` datetime(6) NOT NULL,
  `change_id` varchar(32) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `kind` varchar(32) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `cause` varchar(32) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `actor` varchar(320) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `entity_type` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `entity_id` varchar(255) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `route` varchar(128) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `subject` varchar(320) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `role_name` varchar(255) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `old_value` varchar(16) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `old_expires_at` datetime(6) DEFAULT NULL,
  `old_description` varchar(1000) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `new_value` varchar(16) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `new_expires_at` datetime(6) DEFAULT NULL,
  `new_description` varchar(1000) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  PRIMARY KEY (`tenant`,`changed_at`,`change_id`),
  KEY `acl_history_ix` (`entity_id`,`entity_type`,`tenant`,`changed_at`,`change_id`),
  KEY `acl_history_ix2` (`subject`,`tenant`,`changed_at`,`change_id`),
  KEY `acl_history_ix3` (`role_name`,`tenant`,`changed_at`,`change_id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `acl_history` VALUES
('','2026-01-02 03:04:05.678901','00066328e68f42078a827e4605f5f552','CREATE_ROLE','CREATE_ROLE','','','','','','editor','',NULL,'','ALLOW',NULL,'Edits things'),
('','2026-01-02 03:04:05.678901','00066328e68f55688a827e4605f5f552','CREATE_ROLE','CREATE_ROLE','','','','','','chief','',NULL,'','ALLOW',NULL,''),
('','2026-01-02 03:04:05.678901','00066328e68f645d8a827e4605f5f552','CREATE_ROLE','CREATE_ROLE','','','','','','retired','',NULL,'','ALLOW',NULL,''),
('','2026-01-02 03:04:05.678901','00066328e68fb3fd8a827e4605f5f552','DELETE_ROLE','DELETE_ROLE','','','','','','retired','ALLOW',NULL,'','',NULL,''),
('','2026-01-02 03:04:05.678901','00066328e68fd1658a827e4605f5f552','INCLUDE','INCLUDE','','','','','role:chief','editor','',NULL,'','ALLOW',NULL,''),
('','2026-01-02 03:04:05.678901','00066328e68fd8ab8a827e4605f5f552','REGISTER_ACTION','REGISTER_ACTION','','','','reports#*','','','',NULL,'','ALLOW',NULL,''),
('','2026-01-02 03:04:05.678901','00066328e68fde928a827e4605f5f552','GRANT','GRANT','','','','reports#*','','editor','',NULL,'','ALLOW',NULL,''),
('','2026-01-02 03:04:05.678901','00066328e68fec208a827e4605f5f552','REGISTER_ACTION','REGISTER_ACTION','','','','backup','','','',NULL,'','ALLOW',NULL,''),
('','2026-01-02 03:04:05.678901','00066328e68ffb768a827e4605f5f552','ADD_GRANTABLE','ADD_GRANTABLE','','','','backup','','chief','',NULL,'','ALLOW',NULL,''),
('','2026-01-02 03:04:05.678901','00066328e69009508a827e4605f5f552','ASSIGN','ASSIGN','','','','','oidc:Ann 😀','chief','',NULL,'','ALLOW',NULL,''),
('','2026-01-02 03:04:05.678901','00066328e69014438a827e4605f5f552','GRANT_DIRECTLY','GRANT_DIRECTLY','','','','backup','oidc:Ann 😀','chief','',NULL,'','ALLOW',NULL,''),
('','2026-01-02 03:04:05.678901','00066328e6902a838a827e4605f5f552','ALLOW','ALLOW','','Binder','1','articles#edit','role:editor','','',NULL,'','ALLOW',NULL,''),
('','2026-01-02 03:04:05.678901','00066328e690443b8a827e4605f5f552','UNSET','UNSET','','Sheet','7d444840-9dc0-41d1-b245-5ffdce74fad2','articles#edit','*','','SEEDED_DENY',NULL,'','UNSET',NULL,''),
('','2026-01-02 03:04:05.678901','00066328e69057468a827e4605f5f552','DENY','DENY','','Sheet','7d444840-9dc0-41d1-b245-5ffdce74fad2','articles#show','Person:bob','','',NULL,'','DENY',NULL,''),
('','2026-01-02 03:04:05.678901','00066328e6906f3c8a827e4605f5f552','ALLOW','ALLOW','','Box','7,a%2Cb\\:%25','articles#edit','Person:bob','','',NULL,'','ALLOW',NULL,''),
('','2026-01-02 03:04:05.678901','00066328e6907a8b8a827e4605f5f552','ALLOW','ALLOW','oidc:Ann 😀','Box','7,a%2Cb\\:%25','articles#edit','oidc:temp','','',NULL,'','ALLOW','2026-01-02 04:04:05.678901',''),
('','2026-01-02 03:04:05.678901','00066328e6908cd08a827e4605f5f552','ASSIGN','ASSIGN','oidc:Ann 😀','','','','oidc:temp','editor','',NULL,'','ALLOW','2026-01-02 04:04:05.678901',''),
('','2026-01-02 03:04:05.678901','00066328e690e8bf8a827e4605f5f552','DENY','DENY','','Binder','2','articles#show','*','','SEEDED_ALLOW',NULL,'','DENY','2026-01-02 04:04:05.678901',''),
('','2026-01-02 03:04:05.678901','00066328e690f2ef8a827e4605f5f552','RESET','RESET','','Binder','2','articles#show','*','','DENY','2026-01-02 04:04:05.678901','','SEEDED_ALLOW',NULL,''),
('','2026-01-02 03:04:05.678901','00066328e690ff668a827e4605f5f552','ALLOW','ALLOW','','Binder','2','articles#edit','oidc:past','','',NULL,'','ALLOW',NULL,''),
('','2026-01-02 03:04:05.678901','00066328e69106bd8a827e4605f5f552','RESET','RESET_ALL','','Binder','2','articles#edit','oidc:past','','ALLOW',NULL,'','',NULL,''),
('','2026-01-02 03:04:05.678901','00066328e691184f8a827e4605f5f552','ALLOW','ALLOW','','Binder','2','articles#edit','Person:leaver','','',NULL,'','ALLOW',NULL,''),
('','2026-01-02 03:04:05.678901','00066328e6911fbd8a827e4605f5f552','ALLOW','ALLOW','','Binder','2','articles#edit','oidc:past','','',NULL,'','ALLOW',NULL,''),
('','2026-01-02 03:04:05.678901','00066328e69133788a827e4605f5f552','RESET','DELETE_SUBJECT','','Binder','2','articles#edit','Person:leaver','','ALLOW',NULL,'','',NULL,''),
('','2026-01-02 03:04:05.678901','00066328e69145e28a827e4605f5f552','CREATE_ROLE','CREATE_ROLE','','','','','','intern','',NULL,'','ALLOW',NULL,'Learns'),
('','2026-01-02 03:04:05.678901','00066328e69150928a827e4605f5f552','INCLUDE','INCLUDE','','','','','role:intern','editor','',NULL,'','ALLOW',NULL,''),
('','2026-01-02 03:04:05.678901','00066328e69157648a827e4605f5f552','EXCLUDE','EXCLUDE','','','','','role:intern','editor','ALLOW',NULL,'','',NULL,''),
('','2026-01-02 03:04:05.678901','00066328e6915dc68a827e4605f5f552','REGISTER_ACTION','REGISTER_ACTION','','','','*','','','',NULL,'','ALLOW',NULL,''),
('','2026-01-02 03:04:05.678901','00066328e691618b8a827e4605f5f552','GRANT','GRANT','','','','*','','intern','',NULL,'','ALLOW',NULL,''),
('','2026-01-02 03:04:05.678901','00066328e691659f8a827e4605f5f552','REVOKE','REVOKE','','','','*','','intern','ALLOW',NULL,'','',NULL,''),
('','2026-01-02 03:04:05.678901','00066328e6916bc28a827e4605f5f552','REGISTER_ACTION','REGISTER_ACTION','','','','copy','','','',NULL,'','ALLOW',NULL,''),
('','2026-01-02 03:04:05.678901','00066328e6916f818a827e4605f5f552','ADD_GRANTABLE','ADD_GRANTABLE','','','','copy','','intern','',NULL,'','ALLOW',NULL,''),
('','2026-01-02 03:04:05.678901','00066328e691778e8a827e4605f5f552','ASSIGN','ASSIGN','','','','','oidc:past','intern','',NULL,'','ALLOW',NULL,''),
('','2026-01-02 03:04:05.678901','00066328e6917fc78a827e4605f5f552','GRANT_DIRECTLY','GRANT_DIRECTLY','','','','copy','oidc:past','intern','',NULL,'','ALLOW',NULL,''),
('','2026-01-02 03:04:05.678901','00066328e69186c28a827e4605f5f552','REVOKE_DIRECTLY','REVOKE_DIRECTLY','','','','copy','oidc:past','intern','ALLOW',NULL,'','',NULL,''),
('','2026-01-02 03:04:05.678901','00066328e6918cef8a827e4605f5f552','UNASSIGN','UNASSIGN','','','','','oidc:past','intern','ALLOW',NULL,'','',NULL,''),
('','2026-01-02 03:04:05.678901','00066328e69193b18a827e4605f5f552','REMOVE_GRANTABLE','REMOVE_GRANTABLE','','','','copy','','intern','ALLOW',NULL,'','',NULL,''),
('','2026-01-02 03:04:05.678901','00066328e6919ce18a827e4605f5f552','DELETE_ACTION','DELETE_ACTION','','','','copy','','','ALLOW',NULL,'','',NULL,''),
('','2026-01-02 03:04:05.678901','00066328e691a8e08a827e4605f5f552','RESET','DELETE_ENTITY','','Binder','2','articles#edit','oidc:past','','ALLOW',NULL,'','',NULL,''),
('','2026-01-02 03:04:05.678901','00066328e691b0108a827e4605f5f552','DELETE_ENTITY','DELETE_ENTITY','','Binder','2','','','','',NULL,'','',NULL,''),
('','2026-01-02 03:04:05.678901','00066328e691b56f8a827e4605f5f552','DELETE_ROLE','DELETE_ROLE','','','','','','intern','ALLOW',NULL,'Learns','',NULL,''),
('','2026-01-02 03:04:05.678901','00066328e691db8b8a827e4605f5f552','ALLOW','ALLOW','','Binder','3','articles#edit','oidc:past','','',NULL,'','ALLOW',NULL,''),
('','2026-01-02 03:04:05.678901','00066328e69207398a827e4605f5f552','RESET','SWEEP','','Binder','3','articles#edit','oidc:past','','ALLOW',NULL,'','',NULL,''),
('','2026-01-02 03:04:05.678901','00066328e69258118a827e4605f5f552','DENY','DENY','','Sheet','7d444840-9dc0-41d1-b245-5ffdce74fad2','articles#show','oidc:past','','',NULL,'','DENY','2026-01-02 04:04:05.678901',''),
('','2026-01-02 03:04:05.678901','00066328e69261618a827e4605f5f552','ALLOW','ALLOW','','Sheet','7d444840-9dc0-41d1-b245-5ffdce74fad2','articles#edit','oidc:past','','',NULL,'','ALLOW','2026-01-02 03:04:05.678901',''),
('','2026-01-02 03:04:05.678901','00066328e6926b588a827e4605f5f552','ASSIGN','ASSIGN','','','','','oidc:past','editor','',NULL,'','ALLOW','2026-01-02 03:04:05.678901','');
CREATE TABLE `acl_permission` (
  `entity_id` varchar(255) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `entity_type` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `subject` varchar(320) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `route` varchar(128) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `access` smallint(6) NOT NULL,
  `seeded` tinyint(1) NOT NULL,
  `tenant` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `created_at` datetime(6) NOT NULL,
  `updated_at` datetime(6) NOT NULL,
  `expires_at` datetime(6) DEFAULT NULL,
  PRIMARY KEY (`entity_id`,`entity_type`,`subject`,`route`),
  KEY `acl_permission_ix` (`subject`,`entity_type`,`route`,`access`,`entity_id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `acl_permission` VALUES
('1','Binder','*','articles#show',1,1,'','2026-01-02 03:04:05.678901','2026-01-02 03:04:05.678901',NULL),
('1','Binder','role:editor','articles#edit',1,0,'','2026-01-02 03:04:05.678901','2026-01-02 03:04:05.678901',NULL),
('7,a%2Cb\\:%25','Box','Person:bob','articles#edit',1,0,'','2026-01-02 03:04:05.678901','2026-01-02 03:04:05.678901',NULL),
('7,a%2Cb\\:%25','Box','oidc:temp','articles#edit',1,0,'','2026-01-02 03:04:05.678901','2026-01-02 03:04:05.678901','2026-01-02 04:04:05.678901'),
('7d444840-9dc0-41d1-b245-5ffdce74fad2','Sheet','*','articles#edit',0,0,'','2026-01-02 03:04:05.678901','2026-01-02 03:04:05.678901',NULL),
('7d444840-9dc0-41d1-b245-5ffdce74fad2','Sheet','Person:bob','articles#show',-1,0,'','2026-01-02 03:04:05.678901','2026-01-02 03:04:05.678901',NULL),
('7d444840-9dc0-41d1-b245-5ffdce74fad2','Sheet','oidc:past','articles#edit',1,0,'','2026-01-02 03:04:05.678901','2026-01-02 03:04:05.678901','2026-01-02 03:04:05.678901'),
('7d444840-9dc0-41d1-b245-5ffdce74fad2','Sheet','oidc:past','articles#show',-1,0,'','2026-01-02 03:04:05.678901','2026-01-02 03:04:05.678901','2026-01-02 04:04:05.678901');
CREATE TABLE `acl_role` (
  `tenant` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `role_name` varchar(255) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `description` varchar(1000) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `deleted` tinyint(1) NOT NULL,
  PRIMARY KEY (`tenant`,`role_name`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `acl_role` VALUES
('','chief','',0),
('','editor','Edits things',0),
('','intern','',1),
('','retired','',1);
CREATE TABLE `acl_role_action` (
  `tenant` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `role_name` varchar(255) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `action_name` varchar(128) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `grantable` tinyint(1) NOT NULL,
  PRIMARY KEY (`tenant`,`role_name`,`action_name`,`grantable`),
  KEY `acl_role_action_ix` (`tenant`,`action_name`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `acl_role_action` VALUES
('','chief','backup',1),
('','editor','reports#*',0);
CREATE TABLE `acl_role_include` (
  `tenant` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `role_name` varchar(255) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `included_name` varchar(255) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `direct` tinyint(1) NOT NULL,
  PRIMARY KEY (`tenant`,`role_name`,`included_name`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `acl_role_include` VALUES
('','chief','chief',0),
('','chief','editor',1),
('','editor','editor',0);
CREATE TABLE `acl_role_lock` (
  `tenant` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  PRIMARY KEY (`tenant`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `acl_role_lock` VALUES
('');
CREATE TABLE `acl_role_member` (
  `subject` varchar(320) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `tenant` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `role_name` varchar(255) CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin NOT NULL,
  `expires_at` datetime(6) DEFAULT NULL,
  PRIMARY KEY (`subject`,`tenant`,`role_name`),
  KEY `acl_role_member_ix` (`tenant`,`role_name`,`subject`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `acl_role_member` VALUES
('oidc:Ann 😀','','chief',NULL),
('oidc:past','','editor','2026-01-02 03:04:05.678901'),
('oidc:temp','','editor','2026-01-02 04:04:05.678901');
