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
('1-acl_permission','permittable','db/changelog/acl/v1.xml','2026-12-20 02:48:50',1,'EXECUTED','9:fc3b5af99c5881c66a6965b12e34670f','createTable tableName=acl_permission','',NULL,'4.33.0',NULL,NULL,'7734920572'),
('1-acl_permission_ix','permittable','db/changelog/acl/v1.xml','2026-12-20 02:48:50',2,'EXECUTED','9:4821ef923f03932d81a83acf9a1fa7c0','createIndex indexName=acl_permission_ix, tableName=acl_permission','',NULL,'4.33.0',NULL,NULL,'7734920572'),
('1-acl_role','permittable','db/changelog/acl/v1.xml','2026-12-20 02:48:50',3,'EXECUTED','9:5679b6bc5925343905359c05adf33eb3','createTable tableName=acl_role','',NULL,'4.33.0',NULL,NULL,'7734920572'),
('1-acl_action','permittable','db/changelog/acl/v1.xml','2026-12-20 02:48:50',4,'EXECUTED','9:93eb043009c331429358492e2bcd2e32','createTable tableName=acl_action','',NULL,'4.33.0',NULL,NULL,'7734920572'),
('1-acl_role_action','permittable','db/changelog/acl/v1.xml','2026-12-20 02:48:50',5,'EXECUTED','9:7035e64295041199e7cb772deec16ec7','createTable tableName=acl_role_action','',NULL,'4.33.0',NULL,NULL,'7734920572'),
('1-acl_role_action_ix','permittable','db/changelog/acl/v1.xml','2026-12-20 02:48:50',6,'EXECUTED','9:202758e887404269d1349f295ae8d76c','createIndex indexName=acl_role_action_ix, tableName=acl_role_action','',NULL,'4.33.0',NULL,NULL,'7734920572'),
('1-acl_role_member','permittable','db/changelog/acl/v1.xml','2026-12-20 02:48:50',7,'EXECUTED','9:06f7c6efaf300ad199983fe43bcb2a4a','createTable tableName=acl_role_member','',NULL,'4.33.0',NULL,NULL,'7734920572'),
('1-acl_role_member_ix','permittable','db/changelog/acl/v1.xml','2026-12-20 02:48:50',8,'EXECUTED','9:2c4c77372296398d0fbed07c79daef56','createIndex indexName=acl_role_member_ix, tableName=acl_role_member','',NULL,'4.33.0',NULL,NULL,'7734920572'),
('1-acl_role_include','permittable','db/changelog/acl/v1.xml','2026-12-20 02:48:50',9,'EXECUTED','9:57093b98a334f545a58b5a46e3e16856','createTable tableName=acl_role_include','',NULL,'4.33.0',NULL,NULL,'7734920572'),
('1-acl_direct_grant','permittable','db/changelog/acl/v1.xml','2026-12-20 02:48:50',10,'EXECUTED','9:71805a2a61402cd95b18c6a023eaadf8','createTable tableName=acl_direct_grant','',NULL,'4.33.0',NULL,NULL,'7734920572'),
('1-acl_direct_grant_ix','permittable','db/changelog/acl/v1.xml','2026-12-20 02:48:50',11,'EXECUTED','9:56b1465d42b22dbc289a6f6b50666b72','createIndex indexName=acl_direct_grant_ix, tableName=acl_direct_grant','',NULL,'4.33.0',NULL,NULL,'7734920572'),
('1-acl_role_lock','permittable','db/changelog/acl/v1.xml','2026-12-20 02:48:50',12,'EXECUTED','9:3c751ec58c873c5637bbade1190fa3fe','createTable tableName=acl_role_lock','',NULL,'4.33.0',NULL,NULL,'7734920572');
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
  PRIMARY KEY (`entity_id`,`entity_type`,`subject`,`route`),
  KEY `acl_permission_ix` (`subject`,`entity_type`,`route`,`access`,`entity_id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `acl_permission` VALUES
('1','Binder','*','articles#show',1,1,'','2026-01-02 03:04:05.678901','2026-01-02 03:04:05.678901'),
('1','Binder','role:editor','articles#edit',1,0,'','2026-01-02 03:04:05.678901','2026-01-02 03:04:05.678901'),
('7,a%2Cb\\:%25','Box','Person:bob','articles#edit',1,0,'','2026-01-02 03:04:05.678901','2026-01-02 03:04:05.678901'),
('7d444840-9dc0-41d1-b245-5ffdce74fad2','Sheet','*','articles#edit',0,0,'','2026-01-02 03:04:05.678901','2026-01-02 03:04:05.678901'),
('7d444840-9dc0-41d1-b245-5ffdce74fad2','Sheet','Person:bob','articles#show',-1,0,'','2026-01-02 03:04:05.678901','2026-01-02 03:04:05.678901');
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
  PRIMARY KEY (`subject`,`tenant`,`role_name`),
  KEY `acl_role_member_ix` (`tenant`,`role_name`,`subject`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `acl_role_member` VALUES
('oidc:Ann 😀','','chief');
