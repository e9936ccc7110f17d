SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public.acl_action (
    tenant character varying(64) NOT NULL COLLATE pg_catalog."C",
    action_name character varying(128) NOT NULL COLLATE pg_catalog."C",
    description character varying(1000) NOT NULL
);
CREATE TABLE public.acl_direct_grant (
    subject character varying(320) NOT NULL COLLATE pg_catalog."C",
    tenant character varying(64) NOT NULL COLLATE pg_catalog."C",
    role_name character varying(255) NOT NULL COLLATE pg_catalog."C",
    action_name character varying(128) NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE public.acl_history (
    tenant character varying(64) NOT NULL COLLATE pg_catalog."C",
    changed_at timestamp(6) without time zone NOT NULL,
    change_id character varying(32) NOT NULL COLLATE pg_catalog."C",
    kind character varying(32) NOT NULL COLLATE pg_catalog."C",
    cause character varying(32) NOT NULL COLLATE pg_catalog."C",
    actor character varying(320) NOT NULL COLLATE pg_catalog."C",
    entity_type character varying(64) NOT NULL COLLATE pg_catalog."C",
    entity_id character varying(255) NOT NULL COLLATE pg_catalog."C",
    route character varying(128) NOT NULL COLLATE pg_catalog."C",
    subject character varying(320) NOT NULL COLLATE pg_catalog."C",
    role_name character varying(255) NOT NULL COLLATE pg_catalog."C",
    old_value character varying(16) NOT NULL COLLATE pg_catalog."C",
    old_expires_at timestamp(6) without time zone,
    old_description character varying(1000) NOT NULL,
    new_value character varying(16) NOT NULL COLLATE pg_catalog."C",
    new_expires_at timestamp(6) without time zone,
    new_description character varying(1000) NOT NULL
);
CREATE TABLE public.acl_permission (
    entity_id character varying(255) NOT NULL COLLATE pg_catalog."C",
    entity_type character varying(64) NOT NULL COLLATE pg_catalog."C",
    subject character varying(320) NOT NULL COLLATE pg_catalog."C",
    route character varying(128) NOT NULL COLLATE pg_catalog."C",
    access smallint NOT NULL,
    seeded boolean NOT NULL,
    tenant character varying(64) NOT NULL COLLATE pg_catalog."C",
    created_at timestamp(6) without time zone NOT NULL,
    updated_at timestamp(6) without time zone NOT NULL,
    expires_at timestamp(6) without time zone
);
CREATE TABLE public.acl_role (
    tenant character varying(64) NOT NULL COLLATE pg_catalog."C",
    role_name character varying(255) NOT NULL COLLATE pg_catalog."C",
    description character varying(1000) NOT NULL,
    deleted boolean NOT NULL
);
CREATE TABLE public.acl_role_action (
    tenant character varying(64) NOT NULL COLLATE pg_catalog."C",
    role_name character varying(255) NOT NULL COLLATE pg_catalog."C",
    action_name character varying(128) NOT NULL COLLATE pg_catalog."C",
    grantable boolean NOT NULL
);
CREATE TABLE public.acl_role_include (
    tenant character varying(64) NOT NULL COLLATE pg_catalog."C",
    role_name character varying(255) NOT NULL COLLATE pg_catalog."C",
    included_name character varying(255) NOT NULL COLLATE pg_catalog."C",
    direct boolean NOT NULL
);
CREATE TABLE public.acl_role_lock (
    tenant character varying(64) NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE public.acl_role_member (
    subject character varying(320) NOT NULL COLLATE pg_catalog."C",
    tenant character varying(64) NOT NULL COLLATE pg_catalog."C",
    role_name character varying(255) NOT NULL COLLATE pg_catalog."C",
    expires_at timestamp(6) without time zone
);
CREATE TABLE public.binder (
    id bigint NOT NULL
);
CREATE TABLE public.box (
    place integer NOT NULL,
    rack character varying(255) NOT NULL
);
CREATE TABLE public.databasechangelog (
    id character varying(255) NOT NULL,
    author character varying(255) NOT NULL,
    filename character varying(255) NOT NULL,
    dateexecuted timestamp without time zone NOT NULL,
    orderexecuted integer NOT NULL,
    exectype character varying(10) NOT NULL,
    md5sum character varying(35),
    description character varying(255),
    comments character varying(255),
    tag character varying(255),
    liquibase character varying(20),
    contexts character varying(255),
    labels character varying(255),
    deployment_id character varying(10)
);
CREATE TABLE public.databasechangeloglock (
    id integer NOT NULL,
    locked boolean NOT NULL,
    lockgranted timestamp without time zone,
    lockedby character varying(255)
);
CREATE TABLE public.person (
    login character varying(255) NOT NULL
);
CREATE TABLE public.sheet (
    binder_id bigint,
    id uuid NOT NULL
);
INSERT INTO public.acl_action VALUES ('', 'reports#*', '');
INSERT INTO public.acl_action VALUES ('', 'backup', '');
INSERT INTO public.acl_action VALUES ('', '*', '');
INSERT INTO public.acl_direct_grant VALUES ('oidc:Ann 😀', '', 'chief', 'backup');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e66da4078a827e4605f5f552', 'CREATE_ROLE', 'CREATE_ROLE', '', '', '', '', '', 'editor', '', NULL, '', 'ALLOW', NULL, 'Edits things');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e66dd26e8a827e4605f5f552', 'CREATE_ROLE', 'CREATE_ROLE', '', '', '', '', '', 'chief', '', NULL, '', 'ALLOW', NULL, '');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e66de84b8a827e4605f5f552', 'CREATE_ROLE', 'CREATE_ROLE', '', '', '', '', '', 'retired', '', NULL, '', 'ALLOW', NULL, '');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e66e7a838a827e4605f5f552', 'DELETE_ROLE', 'DELETE_ROLE', '', '', '', '', '', 'retired', 'ALLOW', NULL, '', '', NULL, '');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e66eb0d48a827e4605f5f552', 'INCLUDE', 'INCLUDE', '', '', '', '', 'role:chief', 'editor', '', NULL, '', 'ALLOW', NULL, '');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e66ec2318a827e4605f5f552', 'REGISTER_ACTION', 'REGISTER_ACTION', '', '', '', 'reports#*', '', '', '', NULL, '', 'ALLOW', NULL, '');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e66ecd2a8a827e4605f5f552', 'GRANT', 'GRANT', '', '', '', 'reports#*', '', 'editor', '', NULL, '', 'ALLOW', NULL, '');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e66edb238a827e4605f5f552', 'REGISTER_ACTION', 'REGISTER_ACTION', '', '', '', 'backup', '', '', '', NULL, '', 'ALLOW', NULL, '');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e66ee2bc8a827e4605f5f552', 'ADD_GRANTABLE', 'ADD_GRANTABLE', '', '', '', 'backup', '', 'chief', '', NULL, '', 'ALLOW', NULL, '');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e66ef3248a827e4605f5f552', 'ASSIGN', 'ASSIGN', '', '', '', '', 'oidc:Ann 😀', 'chief', '', NULL, '', 'ALLOW', NULL, '');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e66f03bb8a827e4605f5f552', 'GRANT_DIRECTLY', 'GRANT_DIRECTLY', '', '', '', 'backup', 'oidc:Ann 😀', 'chief', '', NULL, '', 'ALLOW', NULL, '');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e66f26da8a827e4605f5f552', 'ALLOW', 'ALLOW', '', 'Binder', '1', 'articles#edit', 'role:editor', '', '', NULL, '', 'ALLOW', NULL, '');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e66f4e9e8a827e4605f5f552', 'UNSET', 'UNSET', '', 'Sheet', '7d444840-9dc0-41d1-b245-5ffdce74fad2', 'articles#edit', '*', '', 'SEEDED_DENY', NULL, '', 'UNSET', NULL, '');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e66f61b48a827e4605f5f552', 'DENY', 'DENY', '', 'Sheet', '7d444840-9dc0-41d1-b245-5ffdce74fad2', 'articles#show', 'Person:bob', '', '', NULL, '', 'DENY', NULL, '');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e66f738a8a827e4605f5f552', 'ALLOW', 'ALLOW', '', 'Box', '7,a%2Cb\:%25', 'articles#edit', 'Person:bob', '', '', NULL, '', 'ALLOW', NULL, '');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e66f7ce28a827e4605f5f552', 'ALLOW', 'ALLOW', 'oidc:Ann 😀', 'Box', '7,a%2Cb\:%25', 'articles#edit', 'oidc:temp', '', '', NULL, '', 'ALLOW', '2026-01-02 04:04:05.678901', '');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e66f89038a827e4605f5f552', 'ASSIGN', 'ASSIGN', 'oidc:Ann 😀', '', '', '', 'oidc:temp', 'editor', '', NULL, '', 'ALLOW', '2026-01-02 04:04:05.678901', '');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e66fcf808a827e4605f5f552', 'DENY', 'DENY', '', 'Binder', '2', 'articles#show', '*', '', 'SEEDED_ALLOW', NULL, '', 'DENY', '2026-01-02 04:04:05.678901', '');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e66fd7fa8a827e4605f5f552', 'RESET', 'RESET', '', 'Binder', '2', 'articles#show', '*', '', 'DENY', '2026-01-02 04:04:05.678901', '', 'SEEDED_ALLOW', NULL, '');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e66fde818a827e4605f5f552', 'ALLOW', 'ALLOW', '', 'Binder', '2', 'articles#edit', 'oidc:past', '', '', NULL, '', 'ALLOW', NULL, '');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e66fe3f38a827e4605f5f552', 'RESET', 'RESET_ALL', '', 'Binder', '2', 'articles#edit', 'oidc:past', '', 'ALLOW', NULL, '', '', NULL, '');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e66ff0d88a827e4605f5f552', 'ALLOW', 'ALLOW', '', 'Binder', '2', 'articles#edit', 'Person:leaver', '', '', NULL, '', 'ALLOW', NULL, '');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e66ff7908a827e4605f5f552', 'ALLOW', 'ALLOW', '', 'Binder', '2', 'articles#edit', 'oidc:past', '', '', NULL, '', 'ALLOW', NULL, '');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e67004318a827e4605f5f552', 'RESET', 'DELETE_SUBJECT', '', 'Binder', '2', 'articles#edit', 'Person:leaver', '', 'ALLOW', NULL, '', '', NULL, '');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e670171e8a827e4605f5f552', 'CREATE_ROLE', 'CREATE_ROLE', '', '', '', '', '', 'intern', '', NULL, '', 'ALLOW', NULL, 'Learns');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e67023e28a827e4605f5f552', 'INCLUDE', 'INCLUDE', '', '', '', '', 'role:intern', 'editor', '', NULL, '', 'ALLOW', NULL, '');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e6702ae68a827e4605f5f552', 'EXCLUDE', 'EXCLUDE', '', '', '', '', 'role:intern', 'editor', 'ALLOW', NULL, '', '', NULL, '');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e67032248a827e4605f5f552', 'REGISTER_ACTION', 'REGISTER_ACTION', '', '', '', '*', '', '', '', NULL, '', 'ALLOW', NULL, '');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e67036e28a827e4605f5f552', 'GRANT', 'GRANT', '', '', '', '*', '', 'intern', '', NULL, '', 'ALLOW', NULL, '');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e6703b628a827e4605f5f552', 'REVOKE', 'REVOKE', '', '', '', '*', '', 'intern', 'ALLOW', NULL, '', '', NULL, '');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e67041e28a827e4605f5f552', 'REGISTER_ACTION', 'REGISTER_ACTION', '', '', '', 'copy', '', '', '', NULL, '', 'ALLOW', NULL, '');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e67046688a827e4605f5f552', 'ADD_GRANTABLE', 'ADD_GRANTABLE', '', '', '', 'copy', '', 'intern', '', NULL, '', 'ALLOW', NULL, '');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e67050438a827e4605f5f552', 'ASSIGN', 'ASSIGN', '', '', '', '', 'oidc:past', 'intern', '', NULL, '', 'ALLOW', NULL, '');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e6705ac48a827e4605f5f552', 'GRANT_DIRECTLY', 'GRANT_DIRECTLY', '', '', '', 'copy', 'oidc:past', 'intern', '', NULL, '', 'ALLOW', NULL, '');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e6705e8f8a827e4605f5f552', 'REVOKE_DIRECTLY', 'REVOKE_DIRECTLY', '', '', '', 'copy', 'oidc:past', 'intern', 'ALLOW', NULL, '', '', NULL, '');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e67065e58a827e4605f5f552', 'UNASSIGN', 'UNASSIGN', '', '', '', '', 'oidc:past', 'intern', 'ALLOW', NULL, '', '', NULL, '');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e6706c848a827e4605f5f552', 'REMOVE_GRANTABLE', 'REMOVE_GRANTABLE', '', '', '', 'copy', '', 'intern', 'ALLOW', NULL, '', '', NULL, '');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e67077f28a827e4605f5f552', 'DELETE_ACTION', 'DELETE_ACTION', '', '', '', 'copy', '', '', 'ALLOW', NULL, '', '', NULL, '');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e67083a78a827e4605f5f552', 'RESET', 'DELETE_ENTITY', '', 'Binder', '2', 'articles#edit', 'oidc:past', '', 'ALLOW', NULL, '', '', NULL, '');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e67087e58a827e4605f5f552', 'DELETE_ENTITY', 'DELETE_ENTITY', '', 'Binder', '2', '', '', '', '', NULL, '', '', NULL, '');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e6708e728a827e4605f5f552', 'DELETE_ROLE', 'DELETE_ROLE', '', '', '', '', '', 'intern', 'ALLOW', NULL, 'Learns', '', NULL, '');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e670b6ee8a827e4605f5f552', 'ALLOW', 'ALLOW', '', 'Binder', '3', 'articles#edit', 'oidc:past', '', '', NULL, '', 'ALLOW', NULL, '');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e670cfba8a827e4605f5f552', 'RESET', 'SWEEP', '', 'Binder', '3', 'articles#edit', 'oidc:past', '', 'ALLOW', NULL, '', '', NULL, '');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e671147d8a827e4605f5f552', 'DENY', 'DENY', '', 'Sheet', '7d444840-9dc0-41d1-b245-5ffdce74fad2', 'articles#show', 'oidc:past', '', '', NULL, '', 'DENY', '2026-01-02 04:04:05.678901', '');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e6711be88a827e4605f5f552', 'ALLOW', 'ALLOW', '', 'Sheet', '7d444840-9dc0-41d1-b245-5ffdce74fad2', 'articles#edit', 'oidc:past', '', '', NULL, '', 'ALLOW', '2026-01-02 03:04:05.678901', '');
INSERT INTO public.acl_history VALUES ('', '2026-01-02 03:04:05.678901', '00066328e67126ad8a827e4605f5f552', 'ASSIGN', 'ASSIGN', '', '', '', '', 'oidc:past', 'editor', '', NULL, '', 'ALLOW', '2026-01-02 03:04:05.678901', '');
INSERT INTO public.acl_permission VALUES ('1', 'Binder', '*', 'articles#show', 1, true, '', '2026-01-02 03:04:05.678901', '2026-01-02 03:04:05.678901', NULL);
INSERT INTO public.acl_permission VALUES ('1', 'Binder', 'role:editor', 'articles#edit', 1, false, '', '2026-01-02 03:04:05.678901', '2026-01-02 03:04:05.678901', NULL);
INSERT INTO public.acl_permission VALUES ('7d444840-9dc0-41d1-b245-5ffdce74fad2', 'Sheet', '*', 'articles#edit', 0, false, '', '2026-01-02 03:04:05.678901', '2026-01-02 03:04:05.678901', NULL);
INSERT INTO public.acl_permission VALUES ('7d444840-9dc0-41d1-b245-5ffdce74fad2', 'Sheet', 'Person:bob', 'articles#show', -1, false, '', '2026-01-02 03:04:05.678901', '2026-01-02 03:04:05.678901', NULL);
INSERT INTO public.acl_permission VALUES ('7,a%2Cb\:%25', 'Box', 'Person:bob', 'articles#edit', 1, false, '', '2026-01-02 03:04:05.678901', '2026-01-02 03:04:05.678901', NULL);
INSERT INTO public.acl_permission VALUES ('7,a%2Cb\:%25', 'Box', 'oidc:temp', 'articles#edit', 1, false, '', '2026-01-02 03:04:05.678901', '2026-01-02 03:04:05.678901', '2026-01-02 04:04:05.678901');
INSERT INTO public.acl_permission VALUES ('7d444840-9dc0-41d1-b245-5ffdce74fad2', 'Sheet', 'oidc:past', 'articles#show', -1, false, '', '2026-01-02 03:04:05.678901', '2026-01-02 03:04:05.678901', '2026-01-02 04:04:05.678901');
INSERT INTO public.acl_permission VALUES ('7d444840-9dc0-41d1-b245-5ffdce74fad2', 'Sheet', 'oidc:past', 'articles#edit', 1, false, '', '2026-01-02 03:04:05.678901', '2026-01-02 03:04:05.678901', '2026-01-02 03:04:05.678901');
INSERT INTO public.acl_role VALUES ('', 'editor', 'Edits things', false);
INSERT INTO public.acl_role VALUES ('', 'chief', '', false);
INSERT INTO public.acl_role VALUES ('', 'retired', '', true);
INSERT INTO public.acl_role VALUES ('', 'intern', '', true);
INSERT INTO public.acl_role_action VALUES ('', 'editor', 'reports#*', false);
INSERT INTO public.acl_role_action VALUES ('', 'chief', 'backup', true);
INSERT INTO public.acl_role_include VALUES ('', 'editor', 'editor', false);
INSERT INTO public.acl_role_include VALUES ('', 'chief', 'chief', false);
INSERT INTO public.acl_role_include VALUES ('', 'chief', 'editor', true);
INSERT INTO public.acl_role_lock VALUES ('');
INSERT INTO public.acl_role_member VALUES ('oidc:Ann 😀', '', 'chief', NULL);
INSERT INTO public.acl_role_member VALUES ('oidc:temp', '', 'editor', '2026-01-02 04:04:05.678901');
INSERT INTO public.acl_role_member VALUES ('oidc:past', '', 'editor', '2026-01-02 03:04:05.678901');
INSERT INTO public.binder VALUES (1);
INSERT INTO public.box VALUES (7, 'a,b\:%');
INSERT INTO public.databasechangelog VALUES ('1-acl_permission', 'permittable', 'db/changelog/acl/v1.xml', '2026-12-21 18:19:35.676828', 1, 'EXECUTED', '9:141c06c72d311e1323bcdea484084913', 'createTable tableName=acl_permission', '', NULL, '4.33.0', NULL, NULL, '7877169853');
INSERT INTO public.databasechangelog VALUES ('1-acl_permission_ix', 'permittable', 'db/changelog/acl/v1.xml', '2026-12-21 18:19:35.687329', 2, 'EXECUTED', '9:4821ef923f03932d81a83acf9a1fa7c0', 'createIndex indexName=acl_permission_ix, tableName=acl_permission', '', NULL, '4.33.0', NULL, NULL, '7877169853');
INSERT INTO public.databasechangelog VALUES ('1-acl_role', 'permittable', 'db/changelog/acl/v1.xml', '2026-12-21 18:19:35.696444', 3, 'EXECUTED', '9:1be2a114728259f85cd1a1f56a151ddf', 'createTable tableName=acl_role', '', NULL, '4.33.0', NULL, NULL, '7877169853');
INSERT INTO public.databasechangelog VALUES ('1-acl_action', 'permittable', 'db/changelog/acl/v1.xml', '2026-12-21 18:19:35.704986', 4, 'EXECUTED', '9:7770ab7f10513d808c7ec4503b79da99', 'createTable tableName=acl_action', '', NULL, '4.33.0', NULL, NULL, '7877169853');
INSERT INTO public.databasechangelog VALUES ('1-acl_role_action', 'permittable', 'db/changelog/acl/v1.xml', '2026-12-21 18:19:35.717604', 5, 'EXECUTED', '9:f0ad6887e69e966f81af8fe37eda4fe4', 'createTable tableName=acl_role_action', '', NULL, '4.33.0', NULL, NULL, '7877169853');
INSERT INTO public.databasechangelog VALUES ('1-acl_role_action_ix', 'permittable', 'db/changelog/acl/v1.xml', '2026-12-21 18:19:35.726368', 6, 'EXECUTED', '9:202758e887404269d1349f295ae8d76c', 'createIndex indexName=acl_role_action_ix, tableName=acl_role_action', '', NULL, '4.33.0', NULL, NULL, '7877169853');
INSERT INTO public.databasechangelog VALUES ('1-acl_role_member', 'permittable', 'db/changelog/acl/v1.xml', '2026-12-21 18:19:35.736848', 7, 'EXECUTED', '9:3e0ec1b8267dc714eb7fbd4d0364fde8', 'createTable tableName=acl_role_member', '', NULL, '4.33.0', NULL, NULL, '7877169853');
INSERT INTO public.databasechangelog VALUES ('1-acl_role_member_ix', 'permittable', 'db/changelog/acl/v1.xml', '2026-12-21 18:19:35.743565', 8, 'EXECUTED', '9:2c4c77372296398d0fbed07c79daef56', 'createIndex indexName=acl_role_member_ix, tableName=acl_role_member', '', NULL, '4.33.0', NULL, NULL, '7877169853');
INSERT INTO public.databasechangelog VALUES ('1-acl_role_include', 'permittable', 'db/changelog/acl/v1.xml', '2026-12-21 18:19:35.753809', 9, 'EXECUTED', '9:debde348fbc753c2ce3b337474ed5085', 'createTable tableName=acl_role_include', '', NULL, '4.33.0', NULL, NULL, '7877169853');
INSERT INTO public.databasechangelog VALUES ('1-acl_direct_grant', 'permittable', 'db/changelog/acl/v1.xml', '2026-12-21 18:19:35.764041', 10, 'EXECUTED', '9:7897d23de6bd116caa49409f65e95eeb', 'createTable tableName=acl_direct_grant', '', NULL, '4.33.0', NULL, NULL, '7877169853');
INSERT INTO public.databasechangelog VALUES ('1-acl_direct_grant_ix', 'permittable', 'db/changelog/acl/v1.xml', '2026-12-21 18:19:35.771646', 11, 'EXECUTED', '9:56b1465d42b22dbc289a6f6b50666b72', 'createIndex indexName=acl_direct_grant_ix, tableName=acl_direct_grant', '', NULL, '4.33.0', NULL, NULL, '7877169853');
INSERT INTO public.databasechangelog VALUES ('1-acl_role_lock', 'permittable', 'db/changelog/acl/v1.xml', '2026-12-21 18:19:35.778433', 12, 'EXECUTED', '9:9f960791946f09fe52698b5f552a1997', 'createTable tableName=acl_role_lock', '', NULL, '4.33.0', NULL, NULL, '7877169853');
INSERT INTO public.databasechangelog VALUES ('2-acl_permission-expires_at', 'permittable', 'db/changelog/acl/v2.xml', '2026-12-21 18:19:35.785111', 13, 'EXECUTED', '9:56433e631b10a02a38257a45e5ee5c6d', 'addColumn tableName=acl_permission', '', NULL, '4.33.0', NULL, NULL, '7877169853');
INSERT INTO public.databasechangelog VALUES ('2-acl_role_member-expires_at', 'permittable', 'db/changelog/acl/v2.xml', '2026-12-21 18:19:35.791546', 14, 'EXECUTED', '9:1fd4354bf16e02cd171a44fc93a643f5', 'addColumn tableName=acl_role_member', '', NULL, '4.33.0', NULL, NULL, '7877169853');
INSERT INTO public.databasechangelog VALUES ('2-acl_history', 'permittable', 'db/changelog/acl/v2.xml', '2026-12-21 18:19:35.807781', 15, 'EXECUTED', '9:e5d88ddd46173a1a88e7868d525a201a', 'createTable tableName=acl_history', '', NULL, '4.33.0', NULL, NULL, '7877169853');
INSERT INTO public.databasechangelog VALUES ('2-acl_history_ix', 'permittable', 'db/changelog/acl/v2.xml', '2026-12-21 18:19:35.815543', 16, 'EXECUTED', '9:a6d778ebfbd1c94930314c22baa88dce', 'createIndex indexName=acl_history_ix, tableName=acl_history', '', NULL, '4.33.0', NULL, NULL, '7877169853');
INSERT INTO public.databasechangelog VALUES ('2-acl_history_ix2', 'permittable', 'db/changelog/acl/v2.xml', '2026-12-21 18:19:35.822653', 17, 'EXECUTED', '9:5bc6c94ee8779921f68d953c884fc770', 'createIndex indexName=acl_history_ix2, tableName=acl_history', '', NULL, '4.33.0', NULL, NULL, '7877169853');
INSERT INTO public.databasechangelog VALUES ('2-acl_history_ix3', 'permittable', 'db/changelog/acl/v2.xml', '2026-12-21 18:19:35.829692', 18, 'EXECUTED', '9:f5a8adb9ce575a06353caaaaf0e5efec', 'createIndex indexName=acl_history_ix3, tableName=acl_history', '', NULL, '4.33.0', NULL, NULL, '7877169853');
INSERT INTO public.databasechangeloglock VALUES (1, false, NULL, NULL);
INSERT INTO public.person VALUES ('bob');
INSERT INTO public.sheet VALUES (1, '7d444840-9dc0-41d1-b245-5ffdce74fad2');
ALTER TABLE ONLY public.acl_action
    ADD CONSTRAINT acl_action_pk PRIMARY KEY (tenant, action_name);
ALTER TABLE ONLY public.acl_direct_grant
    ADD CONSTRAINT acl_direct_grant_pk PRIMARY KEY (subject, tenant, role_name, action_name);
ALTER TABLE ONLY public.acl_history
    ADD CONSTRAINT acl_history_pk PRIMARY KEY (tenant, changed_at, change_id);
ALTER TABLE ONLY public.acl_permission
    ADD CONSTRAINT acl_permission_pk PRIMARY KEY (entity_id, entity_type, subject, route);
ALTER TABLE ONLY public.acl_role_action
    ADD CONSTRAINT acl_role_action_pk PRIMARY KEY (tenant, role_name, action_name, grantable);
ALTER TABLE ONLY public.acl_role_include
    ADD CONSTRAINT acl_role_include_pk PRIMARY KEY (tenant, role_name, included_name);
ALTER TABLE ONLY public.acl_role_lock
    ADD CONSTRAINT acl_role_lock_pk PRIMARY KEY (tenant);
ALTER TABLE ONLY public.acl_role_member
    ADD CONSTRAINT acl_role_member_pk PRIMARY KEY (subject, tenant, role_name);
ALTER TABLE ONLY public.acl_role
    ADD CONSTRAINT acl_role_pk PRIMARY KEY (tenant, role_name);
ALTER TABLE ONLY public.binder
    ADD CONSTRAINT binder_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.box
    ADD CONSTRAINT box_pkey PRIMARY KEY (place, rack);
ALTER TABLE ONLY public.databasechangeloglock
    ADD CONSTRAINT databasechangeloglock_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.person
    ADD CONSTRAINT person_pkey PRIMARY KEY (login);
ALTER TABLE ONLY public.sheet
    ADD CONSTRAINT sheet_pkey PRIMARY KEY (id);
CREATE INDEX acl_direct_grant_ix ON public.acl_direct_grant USING btree (tenant, role_name, action_name);
CREATE INDEX acl_history_ix ON public.acl_history USING btree (entity_id, entity_type, tenant, changed_at, change_id);
CREATE INDEX acl_history_ix2 ON public.acl_history USING btree (subject, tenant, changed_at, change_id);
CREATE INDEX acl_history_ix3 ON public.acl_history USING btree (role_name, tenant, changed_at, change_id);
CREATE INDEX acl_permission_ix ON public.acl_permission USING btree (subject, entity_type, route, access, entity_id);
CREATE INDEX acl_role_action_ix ON public.acl_role_action USING btree (tenant, action_name);
CREATE INDEX acl_role_member_ix ON public.acl_role_member USING btree (tenant, role_name, subject);
ALTER TABLE ONLY public.sheet
    ADD CONSTRAINT fkhge1hmhg44xsnmnjccbr7yx5x FOREIGN KEY (binder_id) REFERENCES public.binder(id);
