\set ON_ERROR_STOP on
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

CREATE FUNCTION public.ramie_announce_commit() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
    BEGIN
        PERFORM pg_notify('ramie_commits', NEW.last_sequence::text);
        RETURN NULL;
    END $$;


CREATE FUNCTION public.ramie_announce_webhook() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
    BEGIN
        PERFORM pg_notify('ramie_webhooks', '');
        RETURN NULL;
    END $$;


CREATE FUNCTION public.ramie_define_schema_version() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
    BEGIN
        EXECUTE 'CREATE OR REPLACE FUNCTION ramie_schema_version() RETURNS bigint
                 LANGUAGE sql IMMUTABLE PARALLEL SAFE RETURN ' || NEW.schema_version;
        RETURN NULL;
    END $$;


CREATE FUNCTION public.ramie_records(records text) RETURNS TABLE(value jsonb)
    LANGUAGE plpgsql IMMUTABLE ROWS 1 PARALLEL SAFE
    AS $$
    BEGIN
        RETURN QUERY SELECT jsonb_array_elements(records::jsonb);
    END $$;


CREATE FUNCTION public.ramie_schema_changed() RETURNS boolean
    LANGUAGE plpgsql STABLE PARALLEL SAFE
    AS $$
    BEGIN
        RAISE EXCEPTION 'the schema has changed' USING ERRCODE = 'RA001';
    END $$;


CREATE FUNCTION public.ramie_schema_version() RETURNS bigint
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN 5;


SET default_tablespace = '';

SET default_table_access_method = heap;

CREATE TABLE public.access_log (
    id uuid NOT NULL,
    created_at bigint NOT NULL,
    author_id uuid NOT NULL,
    action text NOT NULL,
    details text NOT NULL
);


CREATE TABLE public.accounts (
    id uuid NOT NULL,
    connector_id uuid NOT NULL,
    owner_id uuid NOT NULL,
    auth text NOT NULL,
    name text NOT NULL,
    credentials text NOT NULL
);


CREATE TABLE public.background_jobs (
    id uuid NOT NULL,
    user_id uuid NOT NULL,
    node_id uuid NOT NULL,
    started_at bigint NOT NULL,
    outcome text
);


CREATE TABLE public.backups (
    id uuid NOT NULL,
    expires_at bigint NOT NULL
);


CREATE TABLE public.catalog_fields (
    key integer NOT NULL,
    holder_key integer NOT NULL,
    id uuid NOT NULL,
    name text NOT NULL,
    description text,
    meta text NOT NULL,
    value_type text,
    target_key integer
);


CREATE TABLE public.catalog_types (
    key integer NOT NULL,
    id uuid NOT NULL,
    name text NOT NULL,
    description text,
    meta text NOT NULL
);


CREATE TABLE public.change_counter (
    id integer NOT NULL,
    last_sequence bigint NOT NULL
);


CREATE TABLE public.changes (
    sequence bigint NOT NULL,
    author_id uuid NOT NULL,
    created_at bigint NOT NULL,
    correlation_id text NOT NULL,
    is_integration boolean NOT NULL,
    type_keys text NOT NULL,
    json_bytes bigint NOT NULL,
    effects bytea NOT NULL
);
ALTER TABLE ONLY public.changes ALTER COLUMN effects SET STORAGE EXTERNAL;


CREATE TABLE public.connectors (
    id uuid NOT NULL,
    url text NOT NULL,
    manifest text NOT NULL
);


CREATE TABLE public.documents (
    secret text NOT NULL,
    field_key integer,
    holder_id uuid,
    author_id uuid NOT NULL,
    modified_at bigint NOT NULL,
    has_lost_holder boolean NOT NULL,
    version text NOT NULL,
    size bigint NOT NULL,
    syntax text NOT NULL,
    content text NOT NULL
);


CREATE TABLE public.embedded_files (
    document text NOT NULL,
    file uuid NOT NULL,
    author_id uuid NOT NULL
);


CREATE TABLE public.grants (
    subject text NOT NULL,
    type_key integer NOT NULL,
    entity_key bigint NOT NULL,
    level text NOT NULL,
    space text NOT NULL,
    entity_id uuid
);


CREATE TABLE public.group_members (
    user_id uuid NOT NULL,
    group_id uuid NOT NULL
);


CREATE TABLE public.history (
    id bigint NOT NULL,
    action smallint NOT NULL,
    type_key integer NOT NULL,
    entity_id uuid NOT NULL,
    entity_key bigint NOT NULL,
    author_id uuid NOT NULL,
    created_at bigint NOT NULL,
    is_integration boolean NOT NULL
);


CREATE TABLE public.idempotency_keys (
    user_id uuid NOT NULL,
    key text NOT NULL,
    created_at bigint NOT NULL,
    request_hash text NOT NULL,
    answer bytea NOT NULL
);


CREATE TABLE public.log_marks (
    name text NOT NULL,
    sequence bigint NOT NULL
);


CREATE TABLE public.members (
    user_id uuid NOT NULL,
    role text NOT NULL,
    password_hash text
);


CREATE TABLE public.oauth_flows (
    id uuid NOT NULL,
    connector_id uuid NOT NULL,
    owner_id uuid NOT NULL,
    state_hash text NOT NULL,
    credentials text NOT NULL,
    expires_at bigint NOT NULL
);


CREATE TABLE public.p155 (
    source bigint NOT NULL,
    target bigint NOT NULL
);


CREATE TABLE public.p157 (
    source bigint NOT NULL,
    target bigint NOT NULL
);


CREATE TABLE public.p162 (
    source bigint NOT NULL,
    target bigint NOT NULL
);


CREATE TABLE public.p179 (
    source bigint NOT NULL,
    target bigint NOT NULL
);


CREATE TABLE public.p180 (
    source bigint NOT NULL,
    target bigint NOT NULL
);


CREATE TABLE public.p181 (
    source bigint NOT NULL,
    target bigint NOT NULL
);


CREATE TABLE public.retired_names (
    key integer NOT NULL,
    name text NOT NULL
);


CREATE TABLE public.seaql_migrations (
    version character varying NOT NULL,
    applied_at bigint NOT NULL
);


CREATE TABLE public.search_entries (
    id bigint NOT NULL,
    type_key bigint NOT NULL,
    entity_key bigint NOT NULL,
    title_length bigint NOT NULL,
    length bigint NOT NULL,
    terms text NOT NULL,
    excerpt text NOT NULL
);


CREATE SEQUENCE public.search_entries_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


ALTER SEQUENCE public.search_entries_id_seq OWNED BY public.search_entries.id;


CREATE TABLE public.search_progress (
    id integer NOT NULL,
    version bigint NOT NULL,
    busy_until bigint NOT NULL,
    types text NOT NULL
);


CREATE TABLE public.sessions (
    id uuid NOT NULL,
    user_id uuid NOT NULL,
    expires_at bigint NOT NULL
);


CREATE TABLE public.sync_events (
    id uuid NOT NULL,
    sync_id uuid NOT NULL,
    received_at bigint NOT NULL,
    request text NOT NULL
);


CREATE TABLE public.sync_items (
    type_key bigint NOT NULL,
    source_id text NOT NULL COLLATE pg_catalog."C",
    entity_id uuid NOT NULL,
    digest bigint,
    seen bigint NOT NULL,
    is_removed boolean NOT NULL
);


CREATE TABLE public.sync_keys (
    field_key bigint NOT NULL,
    entity_id uuid NOT NULL,
    key text NOT NULL COLLATE pg_catalog."C",
    is_stale boolean NOT NULL
);


CREATE TABLE public.sync_leases (
    subject uuid NOT NULL,
    number bigint NOT NULL,
    expires_at bigint NOT NULL
);


CREATE TABLE public.sync_runs (
    id uuid NOT NULL,
    sync_id uuid NOT NULL,
    state text NOT NULL,
    is_full boolean NOT NULL,
    is_forced boolean NOT NULL,
    attempts integer NOT NULL,
    started_at bigint NOT NULL,
    finished_at bigint,
    error text,
    progress text NOT NULL
);


CREATE TABLE public.syncs (
    id uuid NOT NULL,
    account_id uuid NOT NULL,
    owner_id uuid NOT NULL,
    space text NOT NULL,
    types text,
    filter text NOT NULL,
    interval_millis bigint,
    keep_unsynced boolean NOT NULL,
    next_run_at bigint,
    fingerprint text NOT NULL,
    revision bigint NOT NULL,
    synced_at bigint,
    webhook text,
    workspace_id text,
    last_event_error text
);


CREATE TABLE public.t1 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f2 text COLLATE pg_catalog."C",
    f3 text COLLATE pg_catalog."C",
    f4 boolean,
    f5 boolean,
    f8 timestamp with time zone,
    f9 timestamp with time zone,
    f78 bigint
);


CREATE TABLE public.t10 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f11 text COLLATE pg_catalog."C",
    f14 timestamp with time zone,
    f15 timestamp with time zone
);


CREATE TABLE public.t103 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f106 timestamp with time zone,
    f107 timestamp with time zone,
    f108 text COLLATE pg_catalog."C",
    f165 bigint,
    f187 bigint
);


CREATE TABLE public.t115 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f118 timestamp with time zone,
    f119 timestamp with time zone,
    f120 text COLLATE pg_catalog."C",
    f121 text COLLATE pg_catalog."C",
    f122 text COLLATE pg_catalog."C",
    f123 bigint
);


CREATE TABLE public.t124 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f127 timestamp with time zone,
    f128 timestamp with time zone,
    f129 text COLLATE pg_catalog."C",
    f130 text COLLATE pg_catalog."C",
    f131 text COLLATE pg_catalog."C",
    f132 bigint
);


CREATE TABLE public.t16 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f17 uuid,
    f20 timestamp with time zone,
    f21 timestamp with time zone
);


CREATE TABLE public.t167 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f168 text COLLATE pg_catalog."C",
    f169 text COLLATE pg_catalog."C",
    f170 text COLLATE pg_catalog."C",
    f171 boolean,
    f172 text COLLATE pg_catalog."C",
    f175 timestamp with time zone,
    f176 timestamp with time zone,
    f177 bigint
);


CREATE TABLE public.t189 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f192 timestamp with time zone,
    f193 timestamp with time zone,
    f199 text COLLATE pg_catalog."C",
    f200 text COLLATE pg_catalog."C",
    f201 numeric,
    f202 timestamp with time zone,
    f212 bigint,
    f214 bigint,
    f215 text COLLATE pg_catalog."C",
    f216 text COLLATE pg_catalog."C",
    f220 bigint
);


CREATE TABLE public.t194 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f197 timestamp with time zone,
    f198 timestamp with time zone,
    f217 text COLLATE pg_catalog."C",
    f218 text COLLATE pg_catalog."C",
    f221 bigint
);


CREATE TABLE public.t203 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f204 text COLLATE pg_catalog."C",
    f205 text COLLATE pg_catalog."C",
    f206 text COLLATE pg_catalog."C",
    f209 timestamp with time zone,
    f210 timestamp with time zone,
    f211 bigint
);


CREATE TABLE public.t22 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f23 text COLLATE pg_catalog."C",
    f24 text COLLATE pg_catalog."C",
    f25 bigint,
    f26 text COLLATE pg_catalog."C",
    f27 bigint,
    f30 timestamp with time zone,
    f31 timestamp with time zone
);


CREATE TABLE public.t222 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f225 timestamp with time zone,
    f226 timestamp with time zone,
    f227 text COLLATE pg_catalog."C",
    f228 text COLLATE pg_catalog."C",
    f229 numeric,
    f230 bigint
);


CREATE TABLE public.t32 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f33 text COLLATE pg_catalog."C",
    f34 bigint,
    f35 uuid,
    f36 bigint,
    f37 bigint,
    f40 timestamp with time zone,
    f41 timestamp with time zone
);


CREATE TABLE public.t42 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f43 text COLLATE pg_catalog."C",
    f44 bigint,
    f45 bigint,
    f46 boolean,
    f47 text COLLATE pg_catalog."C",
    f48 bigint,
    f49 uuid,
    f50 text COLLATE pg_catalog."C",
    f51 text COLLATE pg_catalog."C",
    f52 bigint,
    f55 timestamp with time zone,
    f56 timestamp with time zone
);


CREATE TABLE public.t57 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f58 text COLLATE pg_catalog."C",
    f59 bigint,
    f60 bigint,
    f61 boolean,
    f62 text COLLATE pg_catalog."C",
    f63 bigint,
    f64 uuid,
    f65 text COLLATE pg_catalog."C",
    f66 text COLLATE pg_catalog."C",
    f67 text COLLATE pg_catalog."C",
    f68 text COLLATE pg_catalog."C",
    f69 text COLLATE pg_catalog."C",
    f70 text COLLATE pg_catalog."C",
    f71 bigint,
    f72 bigint,
    f73 text COLLATE pg_catalog."C",
    f76 timestamp with time zone,
    f77 timestamp with time zone
);


CREATE TABLE public.t79 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f82 timestamp with time zone,
    f83 timestamp with time zone,
    f84 text COLLATE pg_catalog."C",
    f133 text COLLATE pg_catalog."C",
    f134 text COLLATE pg_catalog."C",
    f135 text COLLATE pg_catalog."C",
    f136 text COLLATE pg_catalog."C",
    f137 text COLLATE pg_catalog."C",
    f138 text COLLATE pg_catalog."C",
    f139 bigint,
    f140 bigint,
    f141 numeric,
    f142 boolean,
    f143 date,
    f144 timestamp with time zone,
    f145 text COLLATE pg_catalog."C",
    f146 text COLLATE pg_catalog."C",
    f147 text COLLATE pg_catalog."C",
    f148 uuid,
    f149 text COLLATE pg_catalog."C",
    f151 text COLLATE pg_catalog."C",
    f152 bigint,
    f154 bigint,
    f156 bigint,
    f158 bigint,
    f160 bigint,
    f166 bigint,
    f178 bigint,
    f182 text COLLATE pg_catalog."C",
    f183 bigint
);


CREATE TABLE public.t85 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f88 timestamp with time zone,
    f89 timestamp with time zone,
    f90 text COLLATE pg_catalog."C",
    f184 bigint
);


CREATE TABLE public.t91 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f94 timestamp with time zone,
    f95 timestamp with time zone,
    f96 text COLLATE pg_catalog."C",
    f185 bigint
);


CREATE TABLE public.t97 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f100 timestamp with time zone,
    f101 timestamp with time zone,
    f102 text COLLATE pg_catalog."C",
    f186 bigint
);


CREATE TABLE public.tokens (
    id uuid NOT NULL,
    user_id uuid NOT NULL,
    hash text NOT NULL,
    prefix text NOT NULL,
    name text,
    created_at bigint NOT NULL,
    last_used_at bigint,
    expires_at bigint,
    is_read_only boolean NOT NULL
);


CREATE TABLE public.trash (
    entity_id uuid NOT NULL,
    type_key integer NOT NULL,
    sequence bigint NOT NULL,
    remains text NOT NULL
);


CREATE TABLE public.type_counters (
    type_key integer NOT NULL,
    last_key bigint NOT NULL,
    last_rank bigint NOT NULL,
    stamp bigint NOT NULL
);


CREATE TABLE public.unheld_files (
    secret uuid NOT NULL,
    state text NOT NULL,
    since bigint NOT NULL
);


CREATE TABLE public.user_groups (
    id uuid NOT NULL,
    name text NOT NULL
);


CREATE TABLE public.webhooks (
    id bigint NOT NULL,
    uid uuid NOT NULL,
    owner_id uuid NOT NULL,
    url text NOT NULL,
    selection text NOT NULL,
    state text NOT NULL,
    secrets text NOT NULL,
    revision bigint NOT NULL,
    replays bigint NOT NULL,
    replay_since bigint,
    cursor bigint NOT NULL,
    backoff text,
    runs text NOT NULL,
    leased_to uuid,
    leased_until bigint NOT NULL,
    fence bigint NOT NULL
);


ALTER TABLE public.webhooks ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.webhooks_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


CREATE TABLE public.workspace (
    id uuid NOT NULL,
    schema_version bigint NOT NULL,
    last_key integer NOT NULL,
    secret_key_check text NOT NULL
);


ALTER TABLE ONLY public.search_entries ALTER COLUMN id SET DEFAULT nextval('public.search_entries_id_seq'::regclass);


COPY public.access_log (id, created_at, author_id, action, details) FROM stdin;
01a2ab72-59af-76ee-bc43-ee6a6f03e4f9	1798172727719	01a2ab72-5659-7095-9659-a9ad5da35cb7	ramie.user/create	{"user":"01a2ab72-59a7-7076-be8a-ae93a313155f","email":"owner@example.com","role":"admin"}
01a2ab72-59f0-71a6-b8b7-646d54d919cd	1798172727787	01a2ab72-5659-7095-9659-a9ad5da35cb7	ramie.user/create	{"user":"01a2ab72-59eb-7389-9f0f-584e1403a7ac","email":"picker@example.com","role":"member"}
01a2ab72-5a02-7472-a145-6112b2950afd	1798172727808	01a2ab72-5659-7095-9659-a9ad5da35cb7	ramie.user/create	{"user":"01a2ab72-5a00-776f-9f05-2011d69d7bc6","email":"visitor@example.com","role":"guest"}
01a2ab72-5a18-763e-86ae-872af75b3ba3	1798172727825	01a2ab72-5659-7095-9659-a9ad5da35cb7	ramie.user/create	{"user":"01a2ab72-5a11-7628-a9cc-dd089cd3b1be","email":"former@example.com","role":"member"}
01a2ab72-5a27-774d-869a-e36477f78abe	1798172727846	01a2ab72-5659-7095-9659-a9ad5da35cb7	ramie.group/create	{"group":"01a2ab72-5a26-7734-b8a3-20709cda8f45","name":"Harvest"}
01a2ab72-5a30-71bf-9d29-b7a98562a39c	1798172727852	01a2ab72-5659-7095-9659-a9ad5da35cb7	ramie.group/set-members	{"group":"01a2ab72-5a26-7734-b8a3-20709cda8f45","users":["01a2ab72-59eb-7389-9f0f-584e1403a7ac"]}
01a2ab72-5a36-711c-bc16-a496feb98614	1798172727861	01a2ab72-5659-7095-9659-a9ad5da35cb7	ramie.access/grant	{"group":"01a2ab72-5a26-7734-b8a3-20709cda8f45","type":"Orchard/Tree","level":"editor"}
01a2ab72-5a44-7082-815e-52c92eb0806f	1798172727875	01a2ab72-5659-7095-9659-a9ad5da35cb7	ramie.access/grant	{"everyone":true,"space":"Orchard","level":"viewer"}
01a2ab72-5a59-740e-9050-4c942e67f7b8	1798172727892	01a2ab72-5659-7095-9659-a9ad5da35cb7	ramie.access/grant	{"user":"01a2ab72-5a00-776f-9f05-2011d69d7bc6","type":"Orchard/Tree","entity":"b66b1779-5ec6-5a51-b43f-1fe07220cb06","level":"viewer"}
01a2ab72-5a92-7051-b1c9-dcf4ddccf34c	1798172727947	01a2ab72-5659-7095-9659-a9ad5da35cb7	ramie.token/create	{"token":"01a2ab72-5a91-7477-b6fd-b0454bda943b","user":"01a2ab72-59a7-7076-be8a-ae93a313155f","readOnly":false}
01a2ab72-5aa4-7312-888a-f2c58718691f	1798172727969	01a2ab72-5659-7095-9659-a9ad5da35cb7	ramie.token/create	{"token":"01a2ab72-5aa3-713f-9dfb-27e02579fead","user":"01a2ab72-59eb-7389-9f0f-584e1403a7ac","readOnly":false}
01a2ab72-5aaf-71aa-b393-f726f8878b84	1798172727981	01a2ab72-5659-7095-9659-a9ad5da35cb7	ramie.token/create	{"token":"01a2ab72-5aaf-71aa-b393-f725c1dbb9ab","user":"01a2ab72-59eb-7389-9f0f-584e1403a7ac","readOnly":true}
01a2ab72-5ac1-7578-8f27-235222215d89	1798172727994	01a2ab72-5659-7095-9659-a9ad5da35cb7	ramie.token/create	{"token":"01a2ab72-5ac1-7578-8f27-23518c3f61a4","user":"01a2ab72-5a00-776f-9f05-2011d69d7bc6","readOnly":false}
01a2ab72-5ad8-7145-b6be-c6feb4a2c9c7	1798172728016	01a2ab72-5659-7095-9659-a9ad5da35cb7	ramie.token/create	{"token":"01a2ab72-5ad2-728e-a0b6-21fbae20a53f","user":"01a2ab72-5a00-776f-9f05-2011d69d7bc6","readOnly":false}
01a2ab72-5ae6-76c0-a403-98571f0cf744	1798172728035	01a2ab72-5659-7095-9659-a9ad5da35cb7	ramie.token/create	{"token":"01a2ab72-5ae5-720b-8c16-940baf0a0b80","user":"01a2ab72-5a00-776f-9f05-2011d69d7bc6","readOnly":false}
01a2ab72-5af9-7180-b7f5-65389cc5bda5	1798172728050	01a2ab72-5659-7095-9659-a9ad5da35cb7	ramie.token/create	{"token":"01a2ab72-5af8-7058-8fd5-cade62ec089a","user":"01a2ab72-5a11-7628-a9cc-dd089cd3b1be","readOnly":false}
01a2ab72-5b05-70cf-b600-7dec2d2560d2	1798172728067	01a2ab72-5659-7095-9659-a9ad5da35cb7	ramie.token/revoke	{"token":"01a2ab72-5ae5-720b-8c16-940baf0a0b80","user":"01a2ab72-5a00-776f-9f05-2011d69d7bc6"}
01a2ab72-5b21-705e-a42b-1589d44b3a82	1798172728086	01a2ab72-5659-7095-9659-a9ad5da35cb7	ramie.user/update	{"user":"01a2ab72-5a11-7628-a9cc-dd089cd3b1be","role":null,"active":false,"setsPassword":false}
\.


COPY public.accounts (id, connector_id, owner_id, auth, name, credentials) FROM stdin;
01a2ab72-685e-71e2-8da4-6ee16f6d2c0a	01a2ab72-6832-716c-8bd8-a59e3362b675	01a2ab72-5659-7095-9659-a9ad5da35cb7	token	Trade account	jZoNML+VOCtD28FNKLii3LorETfdfWxmqTyw9chqVtSE/iVzNnc893D7zQH89LTSGoV9F6g8kDI7wkNor+gIk3GLRvt2VqpNYOHlCGE7DA2YMLsQaZOMRW/5SydhFNv0hBGe1j8EbvTGcltoTb+2DCh+nmZ5w++IxpYOTowMSnU0ehl2tVOtevCe4HKzWLzaPOS3YbZdoob9agW6o75K2GEyDuuCdmVFzoXcSTkttqteQdQ2fl927rAqJqnjnkI3XiJunX+oNLYfL6Jz+Gzr6OoCzC3L9e0aoKttTP0+B3z+08exdg1TKmzfU6O0dV+wR3ZJQTFBgXajnpdXzJJMC3r1AK+/oSm6uKmfrIM=
01a2ab72-6998-705f-8d4d-74ed7216dc30	00000000-0000-0000-0000-000000000001	01a2ab72-5659-7095-9659-a9ad5da35cb7	location	crates.csv	VCrQuxptUSgQS/vEdYigLP07N4JlnCHSx2JojK/lFSTR+lSWgBrMxYWF8RLahZaBthfY+Hwi39gHB9nuubsCzQF8FUyiaFp8E2MR/l9gDE03HBUl56+oDs0fKtxQn5uKIGpMh20RGuGrWAv+Lj/CEwfR4q4ck0QlChXvSvEBesoPuvqMZXzNTylv545uosbrra/HrVWNMgfk68G+LntH9z3fe8bmwb3nrueS0HFzJ3vpEJgGTOYUW6vF+6k4msNvIU6cD7oa7U6NRFxeXd6H9M+n0Jdevz0c765aL/1gf7SgzRC54wYwu48o/Qsy6kamYMN45cU3aIkMLliTM1e6SbuuB4a58ZTSSSEIHIKd9c6+4XVuZiEW4kfJbvQZxplAY6pBvBnn5Pbh
\.


COPY public.background_jobs (id, user_id, node_id, started_at, outcome) FROM stdin;
\.


COPY public.backups (id, expires_at) FROM stdin;
\.


COPY public.catalog_fields (key, holder_key, id, name, description, meta, value_type, target_key) FROM stdin;
2	1	01a2ab72-5659-7095-9659-a9af0c46825c	user/name	\N	{"ui/title?":true}	fibery/text	\N
3	1	01a2ab72-5659-7095-9659-a9b06d3050fb	user/email	\N	{"fibery/readonly?":true,"fibery/unique?":true,"fibery/case-insensitive-text-unique?":true}	fibery/email	\N
4	1	01a2ab72-5659-7095-9659-a9b150deec53	fibery/active?	\N	{"fibery/readonly?":true,"fibery/required?":true,"fibery/default-value":true}	fibery/bool	\N
5	1	01a2ab72-5659-7095-9659-a9b29d2b77d6	fibery/admin?	\N	{"fibery/readonly?":true,"fibery/required?":true,"fibery/default-value":false}	fibery/bool	\N
6	1	01a2ab72-5659-7095-9659-a9b38d9d21f7	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
7	1	01a2ab72-5659-7095-9659-a9b48b5bf79b	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
8	1	01a2ab72-5659-7095-9659-a9b577020228	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
9	1	01a2ab72-5659-7095-9659-a9b6063eb796	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
78	1	01a2ab72-565a-7514-a918-12a44971ca76	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
11	10	01a2ab72-5659-7095-9659-a9b85027e623	fibery/name	\N	{"ui/title?":true,"fibery/readonly?":true,"fibery/required?":true,"fibery/unique?":true}	fibery/text	\N
12	10	01a2ab72-5659-7095-9659-a9b971968ab8	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
13	10	01a2ab72-5659-7095-9659-a9baa5c9fa65	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
14	10	01a2ab72-5659-7095-9659-a9bba2542980	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
15	10	01a2ab72-5659-7095-9659-a9bc23dacca9	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
17	16	01a2ab72-5659-7095-9659-a9bea60f20f1	Collaboration~Documents/secret	\N	{"fibery/readonly?":true}	fibery/uuid	\N
18	16	01a2ab72-5659-7095-9659-a9bfacd59de6	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
19	16	01a2ab72-5659-7095-9659-a9c06b01f633	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
20	16	01a2ab72-5659-7095-9659-a9c1043ffb38	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
21	16	01a2ab72-5659-7095-9659-a9c20400c5e1	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
23	22	01a2ab72-5659-7095-9659-a9c4df43ae84	fibery/name	\N	{"ui/title?":true}	fibery/text	\N
24	22	01a2ab72-5659-7095-9659-a9c51b8d2f32	fibery/content-type	\N	{"fibery/readonly?":true}	fibery/text	\N
25	22	01a2ab72-5659-7095-9659-a9c6e3277ba8	fibery/content-length	\N	{"fibery/readonly?":true}	fibery/int	\N
26	22	01a2ab72-5659-7095-9659-a9c7b87a9acc	fibery/secret	\N	{"fibery/readonly?":true,"fibery/unique?":true}	fibery/text	\N
27	22	01a2ab72-5659-7095-9659-a9c86683cd57	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
28	22	01a2ab72-5659-7095-9659-a9c9d200bd1b	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
29	22	01a2ab72-5659-7095-9659-a9ca1fdc26b7	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
30	22	01a2ab72-5659-7095-9659-a9cbc7308597	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
31	22	01a2ab72-5659-7095-9659-a9cce7a221dd	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
33	32	01a2ab72-5659-7095-9659-a9ce50e09827	comment/content	\N	{"ui/title?":true}	fibery/rich-text	\N
34	32	01a2ab72-5659-7095-9659-a9cf2c258e3b	comment/author	\N	{"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
35	32	01a2ab72-5659-7095-9659-a9d0e569b7b9	comment/document-secret	\N	{"fibery/readonly?":true,"fibery/unique?":true}	fibery/uuid	\N
36	32	01a2ab72-5659-7095-9659-a9d1de0855fd	comment/parent	\N	{}	\N	32
37	32	01a2ab72-5659-7095-9659-a9d2869f6fb6	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
38	32	01a2ab72-5659-7095-9659-a9d38562b974	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
39	32	01a2ab72-5659-7095-9659-a9d49040d2bc	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
40	32	01a2ab72-5659-7095-9659-a9d5e329c522	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
41	32	01a2ab72-5659-7095-9659-a9d6846bea13	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
43	42	01a2ab72-5659-7095-9659-a9d8887a07b1	fibery/name	\N	{"ui/title?":true}	fibery/text	\N
44	42	01a2ab72-5659-7095-9659-a9d9f31e2dc2	fibery/rank	\N	{}	fibery/rank	\N
45	42	01a2ab72-5659-7095-9659-a9dab6eac631	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
46	42	01a2ab72-5659-7095-9659-a9db4b539df9	fibery/private?	\N	{"fibery/default-value":false}	fibery/bool	\N
47	42	01a2ab72-5659-7095-9659-a9dcec3212cd	fibery/container-type	\N	{"fibery/default-value":"app"}	fibery/text	\N
48	42	01a2ab72-5659-7095-9659-a9dd4ddc5944	fibery/container-app	\N	{}	\N	10
49	42	01a2ab72-5659-7095-9659-a9de0252ce17	fibery/container-entity-type	\N	{}	fibery/uuid	\N
50	42	01a2ab72-5659-7095-9659-a9df4d516f44	fibery/container-entity-id	\N	{"ramie/indexed?":true}	fibery/text	\N
51	42	01a2ab72-5659-7095-9659-a9e0232aa555	ramie/other-keys	\N	{}	fibery/json-value	\N
52	42	01a2ab72-5659-7095-9659-a9e10de242a0	fibery/Parent Folder	\N	{}	\N	42
53	42	01a2ab72-5659-7095-9659-a9e280def474	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
54	42	01a2ab72-5659-7095-9659-a9e3db7ef067	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
55	42	01a2ab72-5659-7095-9659-a9e48c491540	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
56	42	01a2ab72-5659-7095-9659-a9e5a857e7b5	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
58	57	01a2ab72-5659-7095-9659-a9e7c5c2daba	fibery/name	\N	{"ui/title?":true}	fibery/text	\N
59	57	01a2ab72-5659-7095-9659-a9e80ab63cf9	fibery/rank	\N	{}	fibery/rank	\N
60	57	01a2ab72-5659-7095-9659-a9e9a17967c2	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
61	57	01a2ab72-5659-7095-9659-a9eade004a20	fibery/private?	\N	{"fibery/default-value":false}	fibery/bool	\N
62	57	01a2ab72-5659-7095-9659-a9eb00f80de5	fibery/container-type	\N	{"fibery/default-value":"app"}	fibery/text	\N
63	57	01a2ab72-5659-7095-9659-a9ec747f530e	fibery/container-app	\N	{}	\N	10
64	57	01a2ab72-565a-7514-a918-129698a291f3	fibery/container-entity-type	\N	{}	fibery/uuid	\N
65	57	01a2ab72-565a-7514-a918-1297eb7bde3c	fibery/container-entity-id	\N	{"ramie/indexed?":true}	fibery/text	\N
66	57	01a2ab72-565a-7514-a918-12985db78ac1	ramie/other-keys	\N	{}	fibery/json-value	\N
67	57	01a2ab72-565a-7514-a918-1299d554547f	fibery/type	\N	{}	fibery/text	\N
68	57	01a2ab72-565a-7514-a918-129ad420400b	fibery/meta	\N	{"fibery/default-value":{}}	fibery/json-value	\N
69	57	01a2ab72-565a-7514-a918-129b40789ba2	fibery/icon	\N	{}	fibery/emoji	\N
70	57	01a2ab72-565a-7514-a918-129c1f9e17e9	fibery/description	\N	{}	fibery/text	\N
71	57	01a2ab72-565a-7514-a918-129d4d2ae9a4	fibery/Folder	\N	{}	\N	42
72	57	01a2ab72-565a-7514-a918-129e9639f4df	fibery/parent-page-id	\N	{}	\N	57
73	57	01a2ab72-565a-7514-a918-129ff7e2c721	ramie/document-secret	\N	{"ramie/indexed?":true}	fibery/text	\N
74	57	01a2ab72-565a-7514-a918-12a04b191a35	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
75	57	01a2ab72-565a-7514-a918-12a1d5710db6	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
76	57	01a2ab72-565a-7514-a918-12a21493c164	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
77	57	01a2ab72-565a-7514-a918-12a37e6a724b	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
86	85	01a2ab72-57b0-7798-85da-f734c19e7495	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
87	85	01a2ab72-57b0-7798-85da-f735ca0f8471	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
88	85	01a2ab72-57b0-7798-85da-f7363f05d5aa	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
89	85	01a2ab72-57b0-7798-85da-f7379a4b0560	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
90	85	01a2ab72-57b0-7798-85da-f738400da673	Orchard/Name	\N	{"ui/title?":true}	fibery/text	\N
159	85	01a2ab72-57b1-7301-aa76-6d04adb533fc	Orchard/Trees	\N	{"fibery/collection?":true,"fibery/relation":"66447c35-90e2-583e-b8b4-5b446dc4d18f"}	\N	79
184	85	01a2ab72-57b2-7571-8004-f02af640c5e0	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
92	91	01a2ab72-57b0-7798-85da-f73a7a15f09a	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
93	91	01a2ab72-57b1-7301-aa76-6cc28169b6b8	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
94	91	01a2ab72-57b1-7301-aa76-6cc36b291185	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
95	91	01a2ab72-57b1-7301-aa76-6cc450f8b5c3	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
96	91	01a2ab72-57b1-7301-aa76-6cc5e6f465a4	Orchard/Name	\N	{"ui/title?":true}	fibery/text	\N
161	91	01a2ab72-57b1-7301-aa76-6d06d10457a6	Orchard/Tree	\N	{"fibery/relation":"307d14d7-1884-59bb-8431-444402996f15"}	\N	79
185	91	01a2ab72-57b2-7571-8004-f02b53ff136e	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
98	97	01a2ab72-57b1-7301-aa76-6cc7caf42fa7	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
99	97	01a2ab72-57b1-7301-aa76-6cc8b6d97477	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
100	97	01a2ab72-57b1-7301-aa76-6cc9286d2392	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
101	97	01a2ab72-57b1-7301-aa76-6ccaf05e5d99	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
102	97	01a2ab72-57b1-7301-aa76-6ccb75733e12	Orchard/Name	\N	{"ui/title?":true}	fibery/text	\N
163	97	01a2ab72-57b1-7301-aa76-6d0843ca6b63	Orchard/Trees	\N	{"fibery/collection?":true,"fibery/relation":"c4ebabcc-4fe9-5326-bce0-13df64ea0ec7"}	\N	79
186	97	01a2ab72-57b2-7571-8004-f02c32d4b7ff	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
104	103	01a2ab72-57b1-7301-aa76-6ccdbd00433d	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
105	103	01a2ab72-57b1-7301-aa76-6ccee4bdb94d	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
106	103	01a2ab72-57b1-7301-aa76-6ccfbbeac06e	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
107	103	01a2ab72-57b1-7301-aa76-6cd09da28ccb	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
108	103	01a2ab72-57b1-7301-aa76-6cd18f3d66f1	Orchard/Name	\N	{"ui/title?":true}	fibery/text	\N
165	103	01a2ab72-57b1-7301-aa76-6d0a56bb9f02	Orchard/Tree	\N	{"fibery/relation":"dcc08557-dd00-5551-b196-4d5b47d0dd68"}	\N	79
187	103	01a2ab72-57b2-7571-8004-f02db9f139f7	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
116	115	01a2ab72-57b1-7301-aa76-6cd9cbac9a72	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
117	115	01a2ab72-57b1-7301-aa76-6cdaa2c3072b	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
118	115	01a2ab72-57b1-7301-aa76-6cdbec253cbf	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
119	115	01a2ab72-57b1-7301-aa76-6cdcf1ad0a30	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
120	115	01a2ab72-57b1-7301-aa76-6cddfe541086	enum/name	\N	{"ui/title?":true}	fibery/text	\N
121	115	01a2ab72-57b1-7301-aa76-6cde773af9be	enum/color	\N	{}	fibery/color	\N
122	115	01a2ab72-57b1-7301-aa76-6cdf0a917894	enum/icon	\N	{}	fibery/emoji	\N
123	115	01a2ab72-57b1-7301-aa76-6ce01c877e83	fibery/rank	\N	{}	fibery/rank	\N
125	124	01a2ab72-57b1-7301-aa76-6ce27519519e	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
126	124	01a2ab72-57b1-7301-aa76-6ce303ff5406	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
127	124	01a2ab72-57b1-7301-aa76-6ce4296dbaaa	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
128	124	01a2ab72-57b1-7301-aa76-6ce5c9cbcda3	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
129	124	01a2ab72-57b1-7301-aa76-6ce68ae37e39	enum/name	\N	{"ui/title?":true}	fibery/text	\N
130	124	01a2ab72-57b1-7301-aa76-6ce73ffc6e51	enum/color	\N	{}	fibery/color	\N
131	124	01a2ab72-57b1-7301-aa76-6ce886212c63	enum/icon	\N	{}	fibery/emoji	\N
132	124	01a2ab72-57b1-7301-aa76-6ce996f9681b	fibery/rank	\N	{}	fibery/rank	\N
168	167	01a2ab72-57b2-7571-8004-f0172ee31205	enum/name	\N	{"ui/title?":true}	fibery/text	\N
169	167	01a2ab72-57b2-7571-8004-f018f597d79e	enum/color	\N	{}	fibery/color	\N
170	167	01a2ab72-57b2-7571-8004-f019e64eb0e1	enum/icon	\N	{}	fibery/emoji	\N
171	167	01a2ab72-57b2-7571-8004-f01adee38e44	workflow/Final	\N	{"fibery/required?":true,"fibery/default-value":false}	fibery/bool	\N
172	167	01a2ab72-57b2-7571-8004-f01b3165d4f4	workflow/Type	\N	{}	fibery/text	\N
173	167	01a2ab72-57b2-7571-8004-f01c021a3a60	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
174	167	01a2ab72-57b2-7571-8004-f01d95a53935	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
175	167	01a2ab72-57b2-7571-8004-f01ec7988ad8	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
176	167	01a2ab72-57b2-7571-8004-f01f05a99b14	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
177	167	01a2ab72-57b2-7571-8004-f020c9322308	fibery/rank	\N	{}	fibery/rank	\N
190	189	01a2ab72-689b-71aa-a625-0bd8e3b90511	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
191	189	01a2ab72-689b-71aa-a625-0bd9184ea4ed	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
192	189	01a2ab72-689b-71aa-a625-0bdae1fe596a	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
193	189	01a2ab72-689c-7128-9c1d-608ad3447aa1	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
199	189	01a2ab72-689c-7128-9c1d-60900c09bc05	Nursery/Id	\N	{"fibery/readonly?":true,"ramie/sync":"01a2ab72-687c-77a8-9740-e194483a5d76","ramie/source":{"field":"id","as":"fibery/text"}}	fibery/text	\N
200	189	01a2ab72-689c-7128-9c1d-6091ed2ce59f	Nursery/Name	\N	{"fibery/readonly?":true,"ramie/sync":"01a2ab72-687c-77a8-9740-e194483a5d76","ramie/source":{"field":"name","as":"fibery/text"},"ui/title?":true}	fibery/text	\N
201	189	01a2ab72-689c-7128-9c1d-6092386ad488	Nursery/Price	\N	{"fibery/readonly?":true,"ramie/sync":"01a2ab72-687c-77a8-9740-e194483a5d76","ramie/source":{"field":"price","as":"fibery/decimal"}}	fibery/decimal	\N
202	189	01a2ab72-689c-7128-9c1d-6093f7d22d59	Nursery/Lifted	\N	{"fibery/readonly?":true,"ramie/sync":"01a2ab72-687c-77a8-9740-e194483a5d76","ramie/source":{"field":"lifted","as":"fibery/date-time"}}	fibery/date-time	\N
212	189	01a2ab72-689c-7128-9c1d-609d87d2b98c	Nursery/Stock	\N	{"fibery/readonly?":true,"ramie/sync":"01a2ab72-687c-77a8-9740-e194483a5d76","ramie/source":{"field":"stock","as":"single-select"}}	\N	203
213	189	01a2ab72-689c-7128-9c1d-609eed63c0a4	Nursery/Care	\N	{"fibery/readonly?":true,"ramie/sync":"01a2ab72-687c-77a8-9740-e194483a5d76","ramie/source":{"field":"care","as":"Collaboration~Documents/Document"}}	\N	16
214	189	01a2ab72-689c-7128-9c1d-609fc0ac0fce	Nursery/Grower	\N	{"fibery/readonly?":true,"ramie/sync":"01a2ab72-687c-77a8-9740-e194483a5d76","ramie/source":{"field":"grower","as":"many-to-one"},"fibery/relation":"01a2ab72-689b-71aa-a625-0bd601396352"}	\N	194
215	189	01a2ab72-68a1-7601-9c82-dd5cfbf40641	Nursery/Grower key	\N	{"fibery/readonly?":true,"ramie/sync":"01a2ab72-687c-77a8-9740-e194483a5d76","ramie/source":{"field":"grower","as":"fibery/text"}}	fibery/text	\N
216	189	01a2ab72-68a1-7601-9c82-dd5d87734711	Nursery/deleted in source	\N	{"fibery/readonly?":true,"ramie/sync":"01a2ab72-687c-77a8-9740-e194483a5d76","ramie/source":{"as":"removal"},"fibery/default-value":"no"}	fibery/text	\N
220	189	01a2ab72-68a1-7601-9c82-dd61e77966ee	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
195	194	01a2ab72-689c-7128-9c1d-608c257561f5	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
196	194	01a2ab72-689c-7128-9c1d-608dd45bc00c	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
197	194	01a2ab72-689c-7128-9c1d-608e19201ebf	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
198	194	01a2ab72-689c-7128-9c1d-608fddcc7f84	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
217	194	01a2ab72-68a1-7601-9c82-dd5e37dd7cc2	Nursery/Id	\N	{"fibery/readonly?":true,"ramie/sync":"01a2ab72-687c-77a8-9740-e194483a5d76","ramie/source":{"field":"id","as":"fibery/text"}}	fibery/text	\N
218	194	01a2ab72-68a1-7601-9c82-dd5f89ce087a	Nursery/Name	\N	{"fibery/readonly?":true,"ramie/sync":"01a2ab72-687c-77a8-9740-e194483a5d76","ramie/source":{"field":"name","as":"fibery/text"},"ui/title?":true}	fibery/text	\N
219	194	01a2ab72-68a1-7601-9c82-dd6047534a2e	Nursery/Saplings	\N	{"fibery/readonly?":true,"fibery/collection?":true,"ramie/sync":"01a2ab72-687c-77a8-9740-e194483a5d76","fibery/relation":"01a2ab72-689b-71aa-a625-0bd601396352"}	\N	189
221	194	01a2ab72-68a1-7601-9c82-dd62b8ee5062	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
204	203	01a2ab72-689c-7128-9c1d-6095e6b2a861	enum/name	\N	{"ui/title?":true}	fibery/text	\N
205	203	01a2ab72-689c-7128-9c1d-60963ffe644d	enum/color	\N	{}	fibery/color	\N
206	203	01a2ab72-689c-7128-9c1d-6097458dd287	enum/icon	\N	{}	fibery/emoji	\N
207	203	01a2ab72-689c-7128-9c1d-6098efa6bb79	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
208	203	01a2ab72-689c-7128-9c1d-6099c4dca27e	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
209	203	01a2ab72-689c-7128-9c1d-609a360cbc4f	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
210	203	01a2ab72-689c-7128-9c1d-609b46e4e33f	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
211	203	01a2ab72-689c-7128-9c1d-609c517f6f86	fibery/rank	\N	{}	fibery/rank	\N
223	222	01a2ab72-69cb-73b9-ae82-c731344aebbf	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
224	222	01a2ab72-69cb-73b9-ae82-c73213c65def	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
225	222	01a2ab72-69cc-733a-a3fc-83c0be5678a9	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
226	222	01a2ab72-69cc-733a-a3fc-83c1c87d22c5	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
227	222	01a2ab72-69cc-733a-a3fc-83c2c0c6b4a8	Store/Lot	\N	{"fibery/readonly?":true,"ramie/sync":"01a2ab72-69af-749a-a313-8536db8bfc77","ramie/source":{"field":"Lot","as":"fibery/text"}}	fibery/text	\N
228	222	01a2ab72-69cc-733a-a3fc-83c30193eb80	Store/Name	\N	{"fibery/readonly?":true,"ramie/sync":"01a2ab72-69af-749a-a313-8536db8bfc77","ramie/source":{"field":"Name","as":"fibery/text"},"ui/title?":true}	fibery/text	\N
229	222	01a2ab72-69cc-733a-a3fc-83c459bb4574	Store/Kilos	\N	{"fibery/readonly?":true,"ramie/sync":"01a2ab72-69af-749a-a313-8536db8bfc77","ramie/source":{"field":"Kilos","as":"fibery/decimal"}}	fibery/decimal	\N
230	222	01a2ab72-69cc-733a-a3fc-83c57faf536b	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
80	79	01a2ab72-57b0-7798-85da-f72e2ea7634f	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
81	79	01a2ab72-57b0-7798-85da-f72f4fa7848b	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
82	79	01a2ab72-57b0-7798-85da-f73036c79544	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
83	79	01a2ab72-57b0-7798-85da-f731f610d76f	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
84	79	01a2ab72-57b0-7798-85da-f7329429c271	Orchard/Name	\N	{"ui/title?":true}	fibery/text	\N
133	79	01a2ab72-57b1-7301-aa76-6ceaa43739e7	Orchard/text	\N	{}	fibery/text	\N
134	79	01a2ab72-57b1-7301-aa76-6ceb1e861c76	Orchard/email	\N	{}	fibery/email	\N
135	79	01a2ab72-57b1-7301-aa76-6cec4c5fa0db	Orchard/url	\N	{}	fibery/url	\N
136	79	01a2ab72-57b1-7301-aa76-6cede091abb3	Orchard/emoji	\N	{}	fibery/emoji	\N
137	79	01a2ab72-57b1-7301-aa76-6cee005e3b82	Orchard/color	\N	{}	fibery/color	\N
138	79	01a2ab72-57b1-7301-aa76-6cefa03c3bee	Orchard/rich-text	\N	{}	fibery/rich-text	\N
139	79	01a2ab72-57b1-7301-aa76-6cf00da333d5	Orchard/int	\N	{}	fibery/int	\N
140	79	01a2ab72-57b1-7301-aa76-6cf16fadb7e0	Orchard/rank	\N	{}	fibery/rank	\N
141	79	01a2ab72-57b1-7301-aa76-6cf20529904d	Orchard/decimal	\N	{}	fibery/decimal	\N
142	79	01a2ab72-57b1-7301-aa76-6cf3695ba6b5	Orchard/bool	\N	{}	fibery/bool	\N
143	79	01a2ab72-57b1-7301-aa76-6cf4988d2c93	Orchard/date	\N	{}	fibery/date	\N
144	79	01a2ab72-57b1-7301-aa76-6cf543efd860	Orchard/date-time	\N	{}	fibery/date-time	\N
145	79	01a2ab72-57b1-7301-aa76-6cf636c9991e	Orchard/date-range	\N	{}	fibery/date-range	\N
146	79	01a2ab72-57b1-7301-aa76-6cf71b0ba21a	Orchard/date-time-range	\N	{}	fibery/date-time-range	\N
147	79	01a2ab72-57b1-7301-aa76-6cf83e4051fb	Orchard/location	\N	{}	fibery/location	\N
148	79	01a2ab72-57b1-7301-aa76-6cf96e41ce89	Orchard/uuid	\N	{}	fibery/uuid	\N
149	79	01a2ab72-57b1-7301-aa76-6cfa933d8faa	Orchard/json-value	\N	{}	fibery/json-value	\N
150	79	01a2ab72-57b1-7301-aa76-6cfb21763c6f	Orchard/Notes	\N	{}	\N	16
151	79	01a2ab72-57b1-7301-aa76-6cfcf10d6a54	Orchard/Code	\N	{"fibery/unique?":true,"fibery/case-insensitive-text-unique?":true}	fibery/text	\N
152	79	01a2ab72-57b1-7301-aa76-6cfd87d062d3	Orchard/Yield	\N	{"fibery/default-value":3,"ramie/indexed?":true,"my/unit":"kg"}	fibery/int	\N
154	79	01a2ab72-57b1-7301-aa76-6cff0ace42f0	Orchard/Soil	\N	{}	\N	115
155	79	01a2ab72-57b1-7301-aa76-6d00d7a5f9b7	Orchard/Uses	\N	{"fibery/collection?":true}	\N	124
156	79	01a2ab72-57b1-7301-aa76-6d01f11a3e18	Orchard/Parent	\N	{}	\N	79
157	79	01a2ab72-57b1-7301-aa76-6d02b964d831	Orchard/Shades	\N	{"fibery/collection?":true}	\N	85
158	79	01a2ab72-57b1-7301-aa76-6d039bb55d5a	Orchard/Row	\N	{"fibery/relation":"66447c35-90e2-583e-b8b4-5b446dc4d18f"}	\N	85
160	79	01a2ab72-57b1-7301-aa76-6d057e6a0faa	Orchard/Tag	\N	{"fibery/relation":"307d14d7-1884-59bb-8431-444402996f15"}	\N	91
162	79	01a2ab72-57b1-7301-aa76-6d07726252a7	Orchard/Bees	\N	{"fibery/collection?":true,"fibery/relation":"c4ebabcc-4fe9-5326-bce0-13df64ea0ec7"}	\N	97
164	79	01a2ab72-57b1-7301-aa76-6d0947dab456	Orchard/Grafts	\N	{"fibery/collection?":true,"fibery/entity-component?":true,"fibery/relation":"dcc08557-dd00-5551-b196-4d5b47d0dd68"}	\N	103
166	79	01a2ab72-57b1-7301-aa76-6d0b9c1f54dd	fibery/rank	\N	{}	fibery/rank	\N
178	79	01a2ab72-57b2-7571-8004-f024d32f1ba4	workflow/state	\N	{"fibery/required?":true,"fibery/default-value":{"fibery/id":"01a2ab72-57b2-7571-8004-f021b87c8030"}}	\N	167
179	79	01a2ab72-57b2-7571-8004-f0257dbdd349	assignments/assignees	\N	{"fibery/collection?":true}	\N	1
180	79	01a2ab72-57b2-7571-8004-f0261cdf0fdc	comments/comments	\N	{"fibery/collection?":true,"fibery/entity-component?":true}	\N	32
181	79	01a2ab72-57b2-7571-8004-f027109d6edb	Files/Files	\N	{"fibery/collection?":true,"fibery/entity-component?":true}	\N	22
182	79	01a2ab72-57b2-7571-8004-f0282c93ebd4	icon/icon	\N	{}	fibery/emoji	\N
183	79	01a2ab72-57b2-7571-8004-f0299d9cfabc	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
\.


COPY public.catalog_types (key, id, name, description, meta) FROM stdin;
1	01a2ab72-5659-7095-9659-a9ae309eb028	fibery/user	\N	{"fibery/domain?":true,"fibery/primitive?":false}
10	01a2ab72-5659-7095-9659-a9b79bad6e29	fibery/app	\N	{"fibery/primitive?":false,"fibery/domain?":false}
16	01a2ab72-5659-7095-9659-a9bd7e16613a	Collaboration~Documents/Document	\N	{"fibery/entity-component?":true,"fibery/primitive?":false,"fibery/domain?":false}
22	01a2ab72-5659-7095-9659-a9c3398a6238	fibery/file	\N	{"fibery/entity-component?":true,"fibery/primitive?":false,"fibery/domain?":false}
32	01a2ab72-5659-7095-9659-a9cde2031776	comments/comment	\N	{"fibery/entity-component?":true,"fibery/primitive?":false,"fibery/domain?":false}
42	01a2ab72-5659-7095-9659-a9d7f1e671ce	fibery/Folder	\N	{"fibery/primitive?":false,"fibery/domain?":false}
57	01a2ab72-5659-7095-9659-a9e676bf0c22	fibery/view	\N	{"fibery/primitive?":false,"fibery/domain?":false}
85	01a2ab72-57b0-7798-85da-f7333845ebd5	Orchard/Row	\N	{"fibery/domain?":true,"fibery/primitive?":false}
91	01a2ab72-57b0-7798-85da-f739d50e3a3a	Orchard/Tag	\N	{"fibery/domain?":true,"fibery/primitive?":false}
97	01a2ab72-57b1-7301-aa76-6cc611262250	Orchard/Bee	\N	{"fibery/domain?":true,"fibery/primitive?":false}
103	01a2ab72-57b1-7301-aa76-6cccb1a22ac0	Orchard/Graft	\N	{"fibery/domain?":true,"fibery/primitive?":false}
115	01a2ab72-57b1-7301-aa76-6cd85ef4eee4	Orchard/Soil_Orchard/Tree	\N	{"fibery/enum?":true,"app/mixins":{"fibery/rank-mixin":true},"fibery/primitive?":false,"fibery/domain?":false}
124	01a2ab72-57b1-7301-aa76-6ce1ba55236c	Orchard/Use_Orchard/Tree	\N	{"fibery/enum?":true,"app/mixins":{"fibery/rank-mixin":true},"fibery/primitive?":false,"fibery/domain?":false}
167	01a2ab72-57b2-7571-8004-f016bf6e7d35	workflow/state_Orchard/Tree	\N	{"fibery/enum?":true,"app/mixins":{"fibery/rank-mixin":true},"fibery/primitive?":false,"fibery/domain?":false}
189	01a2ab72-689b-71aa-a625-0bd7c39b7b07	Nursery/Sapling	\N	{"fibery/domain?":true,"fibery/secured?":true,"ramie/source":"sapling","ramie/sync":"01a2ab72-687c-77a8-9740-e194483a5d76","fibery/primitive?":false}
194	01a2ab72-689c-7128-9c1d-608b056ea40e	Nursery/Grower	\N	{"fibery/domain?":true,"fibery/secured?":true,"ramie/source":"grower","ramie/sync":"01a2ab72-687c-77a8-9740-e194483a5d76","fibery/primitive?":false}
203	01a2ab72-689c-7128-9c1d-60945c8d2895	Nursery/Stock_Nursery/Sapling	\N	{"fibery/enum?":true,"app/mixins":{"fibery/rank-mixin":true},"ramie/sync":"01a2ab72-687c-77a8-9740-e194483a5d76","fibery/primitive?":false,"fibery/domain?":false}
222	01a2ab72-69cb-73b9-ae82-c7301ee3a176	Store/Crates	\N	{"fibery/domain?":true,"fibery/secured?":true,"ramie/source":"rows","ramie/sync":"01a2ab72-69af-749a-a313-8536db8bfc77","fibery/primitive?":false}
79	01a2ab72-57b0-7798-85da-f72de95d2299	Orchard/Tree	One that bears fruit.	{"fibery/domain?":true,"fibery/primitive?":false,"app/mixins":{"fibery/rank-mixin":true,"workflow/workflow":true,"assignments/assignments-mixin":true,"comments/comments-mixin":true,"Files/Files-mixin":true,"icon/icon-mixin":true}}
\.


COPY public.change_counter (id, last_sequence) FROM stdin;
1	47
\.


COPY public.changes (sequence, author_id, created_at, correlation_id, is_integration, type_keys, json_bytes, effects) FROM stdin;
1	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172726873	7cb50d79-ddbb-4ba9-96e1-8168309a3218	f	,1,	320	\\xf1005b7b2274797065223a312c226b65790800f00a6964223a2230316132616237322d353635392d373039352d390a00f010613961643564613335636237222c22616374696f6e223a7b226372656174650a006076616c7565730a00f00232223a2241646d696e222c2233223a22610c00f408406c6f63616c686f7374222c2234223a747275652c223509001f367d0017ff1937223a2231222c2238223a22323032362d31322d32355430343a32353a32362e3837335a222c22391f000b203738ab007f6669626572792ffc0017607d7d7d7d7d5d
2	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727214	0eaab008-c2be-4035-b900-e263adf412c2	f	,10,167,	1130	\\xf07f5b7b2274797065223a3136372c226b6579223a312c226964223a2230316132616237322d353762322d373537312d383030342d663032316238376338303330222c22616374696f6e223a7b22637265617465223a7b2276616c756573223a7b22313638223a22546f20446f222c22313639223a6e756c6c2c22313730223a6e756c6c2c22313731223a66616c73650c00f00132223a224e6f7420737461727465642214001f338f001771313734223a22313700f10d35223a22323032362d31322d32355430343a32353a32372e3231345a21001f3621000d5137223a313001005e7d7d7d7d2c2d011f322d010f9f3235376133343333372d0114b0496e2050726f6772657373a5000f3301141f532f0117089100022f01103269000f2f013311322e010f2f01051f332f010f9f3338633363303235392f011440446f6e65bf000f2801074074727565ea00005a026f46696e697368570213088a00022801103369000f2801331f332801011f30830306f00a3834372d373437352d393265322d336162356564363837346493000f83030ca131223a224f72636861724e0300070106dc030f59000a103179031031f5000055030f4b03090f3c020960227d7d7d7d5d
3	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727393	dd4ef212-2416-4539-80d6-dae2fbe11200	f	,115,	269	\\xff545b7b2274797065223a3131352c226b6579223a312c226964223a2239386564333066302d383861642d356365612d626438332d343534643763343631306633222c22616374696f6e223a7b22637265617465223a7b2276616c756573223a7b223131364b001771313137223a22310a00f10d38223a22323032362d31322d32355430343a32353a32372e3339335a21001f3921000c903230223a224c6f616d2e00d63231223a6e756c6c2c223132320b00f00033223a313030303030307d7d7d7d5d
4	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727411	fa88ca58-f8e9-4017-9748-0a4027110836	f	,115,	269	\\xff545b7b2274797065223a3131352c226b6579223a322c226964223a2234643266313665372d633130632d353365622d616134332d366461343637373832313232222c22616374696f6e223a7b22637265617465223a7b2276616c756573223a7b223131364b001762313137223a220a0010380a00f1083032362d31322d32355430343a32353a32372e3431315a21001f3921000c903230223a22436c61792e00d63231223a6e756c6c2c223132320b00f00033223a323030303030307d7d7d7d5d
5	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727428	9582564d-08b2-4da1-945f-bfada8725cbb	f	,124,	268	\\xff545b7b2274797065223a3132342c226b6579223a312c226964223a2238613164646263322d396666662d353033662d626333322d653664616137623665336462222c22616374696f6e223a7b22637265617465223a7b2276616c756573223a7b223132354b001771313236223a22310a00f10d37223a22323032362d31322d32355430343a32353a32372e3432385a21001f3821000d7039223a224a616d2d00d63330223a6e756c6c2c223133310b00f00032223a313030303030307d7d7d7d5d
6	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727444	577742d1-ba4b-432d-aa78-f6c49696015a	f	,124,	270	\\xff545b7b2274797065223a3132342c226b6579223a322c226964223a2230613866313962332d383763352d353431652d383534362d666238653664396333356562222c22616374696f6e223a7b22637265617465223a7b2276616c756573223a7b223132354b001771313236223a22320a0010370a00f1083032362d31322d32355430343a32353a32372e3434345a21001f3821000d9039223a2243696465722f00d63330223a6e756c6c2c223133310b00f00032223a323030303030307d7d7d7d5d
7	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727456	eb67f5f6-27e3-4dfe-b682-8326a53497ed	f	,85,	286	\\xf0425b7b2274797065223a38352c226b6579223a312c226964223a2264373164343462352d353062302d356462332d613535362d323331653063616631653265222c22616374696f6e223a7b226372656174650a006076616c7565730a002f38364a0017f0173837223a2231222c223838223a22323032362d31322d32355430343a32353a32372e3435365a20001f3920000bf0003930223a2245617374222c223138348800716669626572792fd900f00530316132616237322d353635392d373039352d390a00f004613961643564613335636237227d7d7d7d7d5d
8	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727473	343c26d3-227c-4f05-b7ed-ea75dcd5652d	f	,85,	286	\\xf0425b7b2274797065223a38352c226b6579223a322c226964223a2236326561336362662d356337632d356635652d623834362d613136323535326164656236222c22616374696f6e223a7b226372656174650a006076616c7565730a002f38364a0017b03837223a2232222c2238380900f0083032362d31322d32355430343a32353a32372e3437335a20001f3920000bf0003930223a2257657374222c223138348800716669626572792fd900f00530316132616237322d353635392d373039352d390a00f004613961643564613335636237227d7d7d7d7d5d
9	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727488	d358a97f-d695-4a20-ad07-2fc3bc9d16f6	f	,91,	298	\\xf0425b7b2274797065223a39312c226b6579223a312c226964223a2231633230326239302d616264632d353139632d623531662d303935663938613036643736222c22616374696f6e223a7b226372656174650a006076616c7565730a002f39324a00172039332c00f011222c223934223a22323032362d31322d32355430343a32353a32372e3438385a20001f3520000cf00b36223a224272617373222c22313631223a6e756c6c2c223138359400716669626572792fe500f00530316132616237322d353635392d373039352d390a00f004613961643564613335636237227d7d7d7d7d5d
10	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727509	54472bd9-522e-49af-acf8-7f4eac096efd	f	,97,	290	\\xf0425b7b2274797065223a39372c226b6579223a312c226964223a2264643435633961662d303866312d353231312d383661312d656435303334383135623835222c22616374696f6e223a7b226372656174650a006076616c7565730a002f39384a0017f1183939223a2231222c22313030223a22323032362d31322d32355430343a32353a32372e3530395a21001f3121000d9032223a224d61736f6e50002038368c00716669626572792fdd00f00530316132616237322d353635392d373039352d390a00f004613961643564613335636237227d7d7d7d7d5d
11	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727530	ae66d4de-d206-48d0-8792-9793db0283b6	f	,97,	291	\\xf0425b7b2274797065223a39372c226b6579223a322c226964223a2230646163396136652d626633612d353737372d626661352d663934303362643132376232222c22616374696f6e223a7b226372656174650a006076616c7565730a002f39384a0017503939223a225300303130300a00f1083032362d31322d32355430343a32353a32372e3533305a21001f3121000da032223a2242756d626c6530002038368d00726669626572792fde00f004316132616237322d353635392d373039352d390a00f004613961643564613335636237227d7d7d7d7d5d
12	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727544	148389ff-5abe-423d-a1cf-db2d073d06aa	f	,103,	303	\\xff545b7b2274797065223a3130332c226b6579223a312c226964223a2231393063343539322d353238352d353535302d613666622d373863613562326435663632222c22616374696f6e223a7b22637265617465223a7b2276616c756573223a7b223130344b0017303130357800010a00f10d36223a22323032362d31322d32355430343a32353a32372e3534345a21001f3721000d8038223a22576869702e00f1093635223a6e756c6c2c22313837223a7b226669626572792fe900f00530316132616237322d353635392d373039352d390a00f004613961643564613335636237227d7d7d7d7d5d
13	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727569	497728f3-5eec-4291-b3c6-49ec86198ab3	f	,103,	304	\\xff545b7b2274797065223a3130332c226b6579223a322c226964223a2235623237663366632d323636342d353866392d623930632d623733643664353334393566222c22616374696f6e223a7b22637265617465223a7b2276616c756573223a7b223130344b001771313035223a22320a0010360a00f1083032362d31322d32355430343a32353a32372e3536395a21001f3721000d9038223a22436c6566742f00f1093635223a6e756c6c2c22313837223a7b226669626572792fea00f00530316132616237322d353635392d373039352d390a00f004613961643564613335636237227d7d7d7d7d5d
14	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727586	ee59c474-bf93-4af4-9338-5180e4d89ee6	f	,109,	291	\\xff545b7b2274797065223a3130392c226b6579223a312c226964223a2231363334393564342d623062312d356433322d626639372d353132393832323066336362222c22616374696f6e223a7b22637265617465223a7b2276616c756573223a7b223131304b0017303131317800010a00f10d32223a22323032362d31322d32355430343a32353a32372e3538365a21001f3321000d7034223a22456c6d2d00d13838223a7b226669626572792fdd00f00530316132616237322d353635392d373039352d390a00f004613961643564613335636237227d7d7d7d7d5d
15	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727609	94d3e91c-a1d4-4f63-8fbe-f80a66601c09	f	,79,85,91,97,103,	2956	\\xf0425b7b2274797065223a37392c226b6579223a312c226964223a2232343135616662322d363039312d356239642d393137632d643039636138306338393166222c22616374696f6e223a7b226372656174650a006076616c7565730a002f38304a0017b03831223a2231222c2238323500f0083032302d30322d32395431323a30303a30302e3030305a200012332000f105362d31322d32355430343a32353a32372e3630392000f00034223a225175696e6365222c2231332f00f109c48ec3a1626cc3ad6b205c22f09f8d905c225c6e5c745c5c210000300011713000c1406578616d706c652e636f6d1b00c735223a2268747470733a2f2f1c00122f2f00813f613d3126623d322b00a136223a223a706561723a0f00b137223a22236339623033371000e138223a223c623e6f6c643c2f623e1300f00d39223a2d393030373139393235343734303939332c22313430223a370800e631223a22313233343536373839300a000009015030303034354600803432223a74727565310000ea00a1303938372d30332d30341e0000dc00f008323032342d30352d30365430373a30383a30392e3132332c0130313435a8015273746172745601c1342d30392d3230222c22656e08020013007031302d3135227d30001e3630007a342d3031543035a601073e00a630342d30325431393a33c701014c0010374c00f13166756c6c41646472657373223a22426568696e6420746865206261726e222c226c61746974756465223a35302e352c226c6f6e676974756465223a2d332e32354a00005e019030613062306330642d1e01702d343030302d380500000f0003020000b202303134397700f00361223a5b312c322e352c6e756c6c5d2c226216007063223a2264227d5400a03531223a22c389712d314901403532223a9d01f1033533223a22746f2062652064726f707065641e0010343d00716669626572792f3f03f11539386564333066302d383861642d356365612d626438332d3435346437633436313066335101403536223a82005c2c223135384600f11564373164343462352d353062302d356462332d613535362d32333165306361663165326546002c36303b00f21531633230326239302d616264632d353139632d623531662d3039356639386130366437363b004236223a3120014d2c2231378400f11530316132616237322d353762322d373537312d383030342d663032323537613334333337490001b803f1003a6465636964756f75735f747265650c032c38339d00065400a03635392d373039352d390a00e0613961643564613335636237227d01001f2ca10437816164642d6974656d9a04c36669656c64223a3135352c221500ff405b2238613164646263322d396666662d353033662d626333322d653664616137623665336462222c2230613866313962332d383763352d353431652d383534362d666238653664396333356562225dbd00511737bd00ff1736326561336362662d356337632d356635652d623834362d613136323535326164656236225d5301502736329600f01564643435633961662d303866312d353231312d383661312d6564353033343831356238355301ff14646163396136652d626633612d353737372d626661352d663934303362643132376232530152273634bd00ff1531393063343539322d353238352d353535302d613666622d37386361356232643566363253013dc3646f63756d656e742d757064500705ac0280302c227365637265ab05f00338303135333430322d663738342d34326266970309ee04103143030541032b3835e2070f5d041208e2070f410303173931010f35081209c7012b393196000fb804120896000628010678081039b8070f2308083c31363193040fbb0012001906606265666f72653f000f660006313438385d07006600496e756c6cc9042b3937f2000f230314066a090f8801022f363388012b04960000bd0300f8070f9203120f96004d3b3130332d010f9303120897000f1f02012031309e090f20020a01170908d1070f2002200f670007323534342102c035223a6e756c6c7d7d7d7d5d
16	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727664	ec0c9c9f-6bbc-4c49-9f0a-4a34ace5dafc	f	,79,85,	878	\\xf0425b7b2274797065223a37392c226b6579223a322c226964223a2262363662313737392d356563362d356135312d623433662d316665303732323063623036222c22616374696f6e223a7b226372656174650a006076616c7565730a002f38304a0017b03831223a2232222c2238320900f0083032362d31322d32355430343a32353a32372e3636345a20001f3320000cf00534223a2250656172222c22313333223a6e756c6c0b0016340b0016350b0016360b0016370b0016380b0015390b002634300b0000ae0030392e3564002634321700066f0016346f0016346f0016346f0016346f0016346f0016346f002535315800963532223a332c2231356000163560002035366d01716669626572792fbe01f01732343135616662322d363039312d356239642d393137632d643039636138306338393166227d51001c383b00f11564373164343462352d353062302d356462332d613535362d3233316530636166316532653b0016360e01613636223a323001004d2c2231375400f11530316132616237322d353762322d373537312d383030342d663032316238376338303330540000fc0103af012c38339a00064600a03635392d373039352d390a00e0613961643564613335636237227d0100142cd702233835d7021331d7020fde001208d702816164642d6974656dd002c36669656c64223a3135392c2215001f5b2a031260225d7d7d7d5d
17	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727682	eee5c859-09d6-475e-950e-19303b6f1984	f	,79,	632	\\xf0425b7b2274797065223a37392c226b6579223a332c226964223a2234366164316265622d346631352d356637312d616333372d303864366461656363336364222c22616374696f6e223a7b226372656174650a006076616c7565730a002f38304a0017f0173831223a2233222c223832223a22323032362d31322d32355430343a32353a32372e3638325a20001f3320000cf00534223a22506c756d222c22313333223a6e756c6c0b0016340b0016350b0016360b0016370b0016380b0015390b002634300b0000ae00302d313064002634321700066f0016346f0016346f0016346f0016346f0016346f0016346f0025353158002135329a012631356000163560001635550016354a001636ae00613636223a33300100502c223137389c01716669626572792fed01f61b30316132616237322d353762322d373537312d383030342d663032316238376338303330227d2c223138eb002f3833460007a03635392d373039352d390a00f004613961643564613335636237227d7d7d7d7d5d
38	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731545	c485005b-9c56-439b-bb09-3e57ff69bec7	t	,10,	230	\\xf0425b7b2274797065223a31302c226b6579223a322c226964223a2230316132616237322d363864302d373461652d613635312d303064316232346362656435222c22616374696f6e223a7b226372656174650a006076616c7565730a00ff023131223a224e757273657279222c223132590017603133223a2232350010340900f0083032362d31322d32355430343a32353a33312e3534355a20001f3520000860227d7d7d7d5d
18	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727699	3d2d97a4-fdbb-4044-a691-59b6786872c2	f	,79,85,97,103,	1683	\\xf0425b7b2274797065223a37392c226b6579223a342c226964223a2264386534366631652d656633352d356462622d386631322d346662346266333234623734222c22616374696f6e223a7b226372656174650a006076616c7565730a002f38304a0017503831223a225300ff133832223a22323032362d31322d32355430343a32353a32372e3639395a222c22383320000cf00734223a224d65646c6172222c22313333223a6e756c6c0b0016340b0016350b0016360b0016370b0016380b0015390b002634300b0000b00040302e3235650026343218000670001634700016347000163470001634700016347000163470002535315800963532223a332c223135600016356000163555002035387b01716669626572792fcc01f61b36326561336362662d356337632d356635652d623834362d613136323535326164656236227d2c223136df00613636223a343001004d2c2231375400f11530316132616237322d353762322d373537312d383030342d663032316238376338303330540000cf0103800100ba010a9a00064600a03635392d373039352d390a00e0613961643564613335636237227d01001f2caa0237816164642d6974656da302c36669656c64223a3136322c221500ff195b2264643435633961662d303866312d353231312d383661312d656435303334383135623835225d960051008f0302ab00ff175b2235623237663366632d323636342d353866392d623930632d62373364366435333439356696003dc3646f63756d656e742d757064df03043201f01035302c22736563726574223a2238303135333430322d663738342d343262660f0221302d41020202001034c90105c70123383571040078010071040fa502120871040fc70102283539c7010fc4041109c7012339379600143107050f0a02110f96000e2f363396002a333130339700042d010f0b021208970006bf01069e053f3130374a050b3c313635b1030f170612a07d7d2c226265666f72653f000f670007213536d105016700906e756c6c7d7d7d7d5d
19	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727719	e55f114c-c2a8-4a61-a8d0-9920473c64af	f	,1,	322	\\xf45c5b7b2274797065223a312c226b6579223a322c226964223a2230316132616237322d353961372d373037362d626538612d616539336133313331353566222c22616374696f6e223a7b22637265617465223a7b2276616c756573223a7b2232223a226f776e6572222c22330c00f40a406578616d706c652e636f6d222c2234223a747275652c223509001f367f00179037223a2232222c22380800ff0c3032362d31322d32355430343a32353a32372e3731395a222c22391f000bdb3738223a7b226669626572792ffe00a03635392d373039352d390a00f004613961643564613335636237227d7d7d7d7d5d
20	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727787	41313fe5-d228-4937-9e19-8fa5866b72e5	f	,1,	325	\\xff895b7b2274797065223a312c226b6579223a332c226964223a2230316132616237322d353965622d373338392d396630662d353834653134303361376163222c22616374696f6e223a7b22637265617465223a7b2276616c756573223a7b2232223a227069636b6572222c2233223a227069636b6572406578616d706c652e636f6d222c2234223a747275652c2235223a66616c73652c2236820017ff1937223a2233222c2238223a22323032362d31322d32355430343a32353a32372e3738375a222c22391f000bdb3738223a7b226669626572792f0101a03635392d373039352d390a00f004613961643564613335636237227d7d7d7d7d5d
21	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727808	34fb7dd6-646b-4d56-8976-91bff75f8ea1	f	,1,	327	\\xf65e5b7b2274797065223a312c226b6579223a342c226964223a2230316132616237322d356130302d373736662d396630352d323031316436396437626336222c22616374696f6e223a7b22637265617465223a7b2276616c756573223a7b2232223a2276697369746f72222c22330e00ff14406578616d706c652e636f6d222c2234223a747275652c2235223a66616c73652c2236840017ff1937223a2234222c2238223a22323032362d31322d32355430343a32353a32372e3830385a222c22391f000bdb3738223a7b226669626572792f0301a03635392d373039352d390a00f004613961643564613335636237227d7d7d7d7d5d
22	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727825	19ca0040-4792-4b40-b39d-f47ad9e52353	f	,1,	325	\\xff895b7b2274797065223a312c226b6579223a352c226964223a2230316132616237322d356131312d373632382d613963632d646430383963643362316265222c22616374696f6e223a7b22637265617465223a7b2276616c756573223a7b2232223a22666f726d6572222c2233223a22666f726d6572406578616d706c652e636f6d222c2234223a747275652c2235223a66616c73652c2236820017ff1937223a2235222c2238223a22323032362d31322d32355430343a32353a32372e3832355a222c22391f000bdb3738223a7b226669626572792f0101a03635392d373039352d390a00f004613961643564613335636237227d7d7d7d7d5d
23	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727919	a8ad37c3-30f3-4656-8695-62958265c169	f	,79,	151	\\xf3555b7b2274797065223a37392c226b6579223a312c226964223a2232343135616662322d363039312d356239642d393137632d643039636138306338393166222c22616374696f6e223a7b226164642d6974656d73223a7b226669656c64223a3137392c221500f01d5b2230316132616237322d353965622d373338392d396630662d353834653134303361376163225d7d7d7d5d
24	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172728086	3f9ba97f-d68c-4bb4-84f3-3f2adcb40a44	f	,1,	189	\\xf37f5b7b2274797065223a312c226b6579223a352c226964223a2230316132616237322d356131312d373632382d613963632d646430383963643362316265222c22616374696f6e223a7b22757064617465223a7b2276616c756573223a7b2234223a66616c73652c2239223a22323032362d31322d32355430343a32353a32382e3038365a227d2c226265666f726534003f747275330006c0372e3832355a227d7d7d7d5d
25	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731124	06e270de-d69a-4250-9c49-426c0a53a3b5	f	,22,	362	\\xf0425b7b2274797065223a32322c226b6579223a312c226964223a2230316132616237322d363665652d373438312d616338392d666265643664663461633532222c22616374696f6e223a7b226372656174650a006076616c7565730a00f30f3233223a22626c6f73736f6d2e706e67222c223234223a22696d6167652f1100f02735223a3235362c223236223a2236366633366666662d393531302d343238652d396235642d353938303965633461613261222c2232375f007a6669626572792fb000b0353635392d373039352d390a00ff03613961643564613335636237227d2c223238dd0017f0173239223a2231222c223330223a22323032362d31322d32355430343a32353a33312e3132345a20001f3120000860227d7d7d7d5d
26	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731152	2e1c0e27-a948-4e8a-be7e-b2f9af228f67	f	,79,	151	\\xf0525b7b2274797065223a37392c226b6579223a312c226964223a2232343135616662322d363039312d356239642d393137632d643039636138306338393166222c22616374696f6e223a7b226164642d6974656d73223a7b226669656c64223a31384f00021500f01d5b2230316132616237322d363665652d373438312d616338392d666265643664663461633532225d7d7d7d5d
27	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731175	236fff74-0574-4297-866a-aa0861f5b27e	f	,22,	358	\\xf0425b7b2274797065223a32322c226b6579223a322c226964223a2230316132616237322d363732352d373163652d393735652d633830313038336565623636222c22616374696f6e223a7b226372656174650a006076616c7565730a00f0103233223a2262696c6c2e747874222c223234223a22746578742f706c61696e1200f02535223a372c223236223a2266386666343935382d376636652d346138382d623461332d663231343131653236376566222c2232375b007a6669626572792fac00b0353635392d373039352d390a00ff03613961643564613335636237227d2c223238d90017b03239223a2232222c2233300900f0083032362d31322d32355430343a32353a33312e3137355a20001f3120000860227d7d7d7d5d
28	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731195	82444c09-ab08-4f8f-962e-cea2c158e80d	f	,79,	151	\\xf3555b7b2274797065223a37392c226b6579223a342c226964223a2264386534366631652d656633352d356462622d386631322d346662346266333234623734222c22616374696f6e223a7b226164642d6974656d73223a7b226669656c64223a3138312c221500f01d5b2230316132616237322d363732352d373163652d393735652d633830313038336565623636225d7d7d7d5d
29	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731225	c1a86b21-0c2f-44d8-96d3-ca7a73100015	f	,22,	360	\\xf0425b7b2274797065223a32322c226b6579223a332c226964223a2230316132616237322d363735322d373764632d386432322d396636616432626634623637222c22616374696f6e223a7b226372656174650a006076616c7565730a00f0453233223a22736b657463682e747874222c223234223a22746578742f706c61696e222c223235223a382c223236223a2265383436333735372d626137342d346461342d623830642d373632303066386435353563450010375d007a6669626572792fae00b0353635392d373039352d390a00ff03613961643564613335636237227d2c223238db0017f0173239223a2233222c223330223a22323032362d31322d32355430343a32353a33312e3232355a20001f3120000860227d7d7d7d5d
30	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731255	1c8753d5-0e54-4eb0-968b-707de711ee8f	f	,79,	156	\\xf47f5b7b2274797065223a37392c226b6579223a322c226964223a2262363662313737392d356563362d356135312d623433662d316665303732323063623036222c22616374696f6e223a7b22646f63756d656e742d757064617465223a7b226669656c64223a3135302c22736563726574223a2238303135333430322d663738342d343262662d383030302d30303003006032227d7d7d5d
31	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731282	c4aa30db-133b-4bef-9e30-55ad4b2b27d5	f	,79,	156	\\xf47f5b7b2274797065223a37392c226b6579223a332c226964223a2234366164316265622d346631352d356637312d616333372d303864366461656363336364222c22616374696f6e223a7b22646f63756d656e742d757064617465223a7b226669656c64223a3135302c22736563726574223a2238303135333430322d663738342d343262662d383030302d30303003006033227d7d7d5d
32	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731309	2130708d-bdb3-4007-a713-eaf1c9c6a743	f	,32,79,	699	\\xf0425b7b2274797065223a33322c226b6579223a312c226964223a2234336363666363362d306330392d353865382d396466622d376534613439363330646330222c22616374696f6e223a7b226372656174650a006076616c7565730a00c03333223a6e756c6c2c2233341000716669626572792f6100f00530316132616237322d353635392d373039352d390a00f52f613961643564613335636237227d2c223335223a2262343436313030352d623864332d353934612d396531372d653666353963623534396662222c22333670001f377000261f38fe0017f0173339223a2231222c223430223a22323032362d31322d32355430343a32353a33312e3330395a20001f312000095f7d7d7d7d2c8a0137c3646f63756d656e742d7570649301ff026669656c64223a33352c22736563726574540115089a002b37392402f22b32343135616662322d363039312d356239642d393137632d643039636138306338393166222c22616374696f6e223a7b226164642d6974656d739d01019400533138302c2215001f5b77021260225d7d7d7d5d
33	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731332	78e4061d-b8c0-4da2-8fa8-f0ab56c81284	f	,32,79,	747	\\xf0425b7b2274797065223a33322c226b6579223a322c226964223a2238353438626365342d353766352d353436392d393665652d666232636663663063306433222c22616374696f6e223a7b226372656174650a006076616c7565730a00c03333223a6e756c6c2c2233341000716669626572792f6100f00530316132616237322d353635392d373039352d390a00fc2f613961643564613335636237227d2c223335223a2265326338343233622d373664622d353338382d393965372d333331346535383230366437222c2233366600f11534336363666363362d306330392d353865382d396466622d37653461343936333064633066001c373a000fa000161f382e0117b03339223a2232222c2234300900f0083032362d31322d32355430343a32353a33312e3333325a20001f312000095f7d7d7d7d2cba0137c3646f63756d656e742d757064c301ff026669656c64223a33352c22736563726574840115089a00233739540213315402f22b32343135616662322d363039312d356239642d393137632d643039636138306338393166222c22616374696f6e223a7b226164642d6974656d739d01019400533138302c2215001f5ba7021260225d7d7d7d5d
34	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731354	2b2be844-2593-4b04-90ee-483ed47253ee	f	,42,	372	\\xf0425b7b2274797065223a34322c226b6579223a312c226964223a2262616462333039362d306539662d356166662d393335382d656362633365343964303732222c22616374696f6e223a7b226372656174650a006076616c7565730a00f1053433223a22506170657273222c223434223a31300100402c2234352100716669626572792f7200f00530316132616237322d353635392d373039352d390a00f423613961643564613335636237227d2c223436223a66616c73652c223437223a22617070222c223438223a6e756c6c2c2234390a002535300a0015310a0015320a00009d000fe70014f0173534223a2231222c223535223a22323032362d31322d32355430343a32353a33312e3335345a20001f3620000860227d7d7d7d5d
35	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731381	ced243b8-bd88-4bb4-82a7-8e2437009d47	f	,57,	588	\\xf0425b7b2274797065223a35372c226b6579223a312c226964223a2261393262316538632d383463382d353161622d383930322d336666346639646239353531222c22616374696f6e223a7b226372656174650a006076616c7565730a00f1063538223a22416c6d616e6163222c223539223a31300100402c2236302200716669626572792f7300f00530316132616237322d353635392d373039352d390a00f00e613961643564613335636237227d2c223631223a66616c73652c223632ab00f5027070222c223633223a6e756c6c2c2236340a0015350a0010366e00e16d792f74696e74223a227465616c4c00c037223a22646f63756d656e744600103828000411005053656372652f00f11538623937306532662d313130612d353263302d386537372d3935376133376263313064364f00143971002537300a001031530008e900f01562616462333039362d306539662d356166662d393335382d6563626333653439643037324e0025373244001f33850015402c22373414010fbf0113503735223a22c801ff133736223a22323032362d31322d32355430343a32353a33312e3338315a222c22373720000860227d7d7d7d5d
36	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731413	3c9ac7b6-9529-4520-acbf-6ad27ada06b5	f	,57,	155	\\xf08c5b7b2274797065223a35372c226b6579223a312c226964223a2261393262316538632d383463382d353161622d383930322d336666346639646239353531222c22616374696f6e223a7b22646f63756d656e742d757064617465223a7b226669656c64223a37332c22736563726574223a2238623937306532662d313130612d353263302d386537372d393537613337626331306436227d7d7d5d
37	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731459	909b0862-3e85-4bb8-b60b-799ca3cb7e42	f	,22,	359	\\xf0425b7b2274797065223a32322c226b6579223a342c226964223a2230316132616237322d363834312d373663612d623633632d353339633530333238306265222c22616374696f6e223a7b226372656174650a006076616c7565730a00f30d3233223a226372617465732e637376222c223234223a22746578742f1000f02135223a34312c223236223a2261353663363739362d383765662d346364622d396436332d346534643739356432353437440010375c007a6669626572792fad00b0353635392d373039352d390a00ff03613961643564613335636237227d2c223238da0017f0173239223a2234222c223330223a22323032362d31322d32355430343a32353a33312e3435395a20001f3120000860227d7d7d7d5d
39	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731724	01a2ab72-68f2-775b-8268-d0a2202652fe	t	,194,	307	\\xff545b7b2274797065223a3139342c226b6579223a312c226964223a2230316132616237322d363935322d373137372d386437382d313766333266346334613036222c22616374696f6e223a7b22637265617465223a7b2276616c756573223a7b223139354b001771313936223a22310a00f10d37223a22323032362d31322d32355430343a32353a33312e3732345a21001f3821000b20323142002167310b00002c008048696c6c736964651100da3231223a7b226669626572792fed00b0353635392d373039352d390a00f004613961643564613335636237227d7d7d7d7d5d
40	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731756	01a2ab72-68f2-775b-8268-d0a2202652fe	t	,189,194,203,	1435	\\xff785b7b2274797065223a3230332c226b6579223a312c226964223a2230316132616237322d363936652d373466312d613738632d353036643636626165313939222c22616374696f6e223a7b22637265617465223a7b2276616c756573223a7b22323034223a226477617266222c22323035223a6e756c6c2c22323036223a6e756c6c2c223230376f001771323038223a22310a00f00d39223a22323032362d31322d32355430343a32353a33312e3735365a21002f313021000d5131223a31300100547d7d7d7d2c0d013f3138390d0108ff09642d373231322d386263392d3233356234656634613634350d010e20313991000858010f4b000833313931e9003f313932c8000b3f31393321000d002b012073311501103084006144616d736f6e0f0001660020322ebe002332306900f205342d31312d30325430383a33303a30302e3030305201cf32223a7b226669626572792f2602176f7d2c223231343b0008f20a35322d373137372d386437382d3137663332663463346130363b005135223a2267be00703136223a226e6fba002f3230510006b0353635392d373039352d390a00d061396164356461333563623722e9010fea013ac3646f63756d656e742d7570640003f21e6669656c64223a3231332c22736563726574223a2238303135333434312d663738342d343262662d383030302d800201020010319e000686022f39348602070f320107089303816164642d6974656d8c0305960033392c221500195be6030f8e02061f5d3301031f322a04000b44009f6334326438646266621d032f084b00021d0311320a0003b4020f0604050f1d0315004d00021d0340536c6f656102263031a20415320b0017310b001634160001a3020144000fa3022f607d7d7d7d7d5d
41	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731850	1341028b-8a90-43a9-8ac2-dfafc9ddaf26	t	,10,	228	\\xf0425b7b2274797065223a31302c226b6579223a332c226964223a2230316132616237322d363965382d373438392d393231662d346132396335393732653062222c22616374696f6e223a7b226372656174650a006076616c7565730a00ff003131223a2253746f7265222c223132570017603133223a22333500f00d34223a22323032362d31322d32355430343a32353a33312e3835305a20001f3520000860227d7d7d7d5d
42	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731957	01a2ab72-69fe-769d-be97-87e2c29463e1	t	,222,	631	\\xff545b7b2274797065223a3232322c226b6579223a312c226964223a2230316132616237322d366133392d373539622d616363302d353063333564346436643062222c22616374696f6e223a7b22637265617465223a7b2276616c756573223a7b223232334b001771323234223a22310a00f10d35223a22323032362d31322d32355430343a32353a33312e3935375a21001f3621000d1037c4002130372d009138223a224561726c790e0010393b00202e350c00da3330223a7b226669626572792ff700b0353635392d373039352d390a00e0613961643564613335636237227d01001e2c3c011f323c010f9f3434343631363930393c012f084b00023c011032d4000f3c013512314e00003c01104cd901006500003b0120343066000f3a0124607d7d7d7d7d5d
43	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172732010	197cd8a4-6044-48b7-9749-3ee70f7fdd5a	f	,79,	633	\\xf0425b7b2274797065223a37392c226b6579223a352c226964223a2238303663663331392d333965352d353336612d383236392d653064623764636539303763222c22616374696f6e223a7b226372656174650a006076616c7565730a002f38304a0017f0173831223a2235222c223832223a22323032362d31322d32355430343a32353a33322e3031305a20001f3320000cf00734223a22436865727279222c22313333223a6e756c6c0b0016340b0016350b0016360b0016370b0016380b0015390b002634300b0016310b0016320b00066e0016346e0016346e0016346e0016346e0016346e0016346e0016356300963532223a332c2231356000163560001635550016354a001636ad00613636223a35300100502c223137389d01716669626572792fee01f61b30316132616237322d353762322d373537312d383030342d663032316238376338303330227d2c223138eb002f3833460007a03635392d373039352d390a00f004613961643564613335636237227d7d7d7d7d5d
44	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172732096	the harvest	f	,79,	189	\\xf0425b7b2274797065223a37392c226b6579223a312c226964223a2232343135616662322d363039312d356239642d393137632d643039636138306338393166222c22616374696f6e223a7b227570646174650a006076616c7565730a002038334a00ff1a3032362d31322d32355430343a32353a33322e3039365a222c22313532223a387d2c226265666f726533000855312e333332330060337d7d7d7d5d
45	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172732207	e7105063-db69-48a4-a951-a6517c0260b3	f	,22,79,85,97,103,	2145	\\xf0485b7b2274797065223a37392c226b6579223a342c226964223a2264386534366631652d656633352d356462622d386631322d346662346266333234623734222c22616374696f6e223a7b2272656d6f76652d6974656d731000c36669656c64223a3136322c221500ff1d5b2264643435633961662d303866312d353231312d383661312d656435303334383135623835225d7d7d7d2c99005000eb00049900ff1535623237663366632d323636342d353866392d623930632d6237336436643533343935669900552738313201fa1530316132616237322d363732352d373163652d393735652d6338303130383365656236369900233835cb0100790100cb01f32936326561336362662d356337632d356635652d623834362d613136323535326164656236222c22616374696f6e223a7b2272656d6f76652db60106cb0127353999000f21021209cb01233937990000e0000099000f0e02120f6402121f3399002a0ffd022f6064656c6574652c01516265666f720a002f3830470317503831223a225003ff133832223a22323032362d31322d32355430343a32353a32372e3639395a222c2238332000016133312e3139352000f00734223a224d65646c6172222c22313333223a6e756c6c0b0016340b0016350b0016360b0016370b0016380b0015390b002634300b0000b00030302e329f013631343218000670001634700016347000163470001634700016347000163470002535315800963532223a332c223135550016354a002035387a01716669626572792fbe040ff30212567d2c223136d400613636223a343001004d2c2231375400058a03f10c353762322d373537312d383030342d663032316238376338303330540000c40103750100af010a9a00064600a03635392d373039352d390a00e0613961643564613335636237227d010005030533313033390304d2030fae04120839030fa002012031302c020f4b00143031303579020054022030360a000fa30200213536a3023f31303721000403c402b0313038223a22436c65667450002c363524010f5b0412016a011c373b000f5f01202b32325e010544000f7305090f5e010dc03233223a2262696c6c2e7478e70010326d01f006746578742f706c61696e222c223235223a372c22324f01f01566386666343935382d376636652d346138382d623461332d66323134313165323637656633000ff00024302c223273010fd90014203239c00140222c2233c2040d8d04006d0411376d04103306040f20000560227d7d7d7d5d
46	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172732294	b7bd5826-f44c-4b8e-a974-dd35de8466dc	f	,79,97,	597	\\xf0485b7b2274797065223a39372c226b6579223a322c226964223a2230646163396136652d626633612d353737372d626661352d663934303362643132376232222c22616374696f6e223a7b2272656d6f76652d6974656d731000c36669656c64223a3136332c221500f41d5b2232343135616662322d363039312d356239642d393137632d643039636138306338393166225d7d7d7d2c99002337399900133199000f4300120f99001200eb000499000fef00120999000f32012f6064656c6574652c01516265666f720a002f39387c0117503939223a228501303130300a00f1083032362d31322d32355430343a32353a32372e3533305a21001f31210004323630392100a032223a2242756d626c6530002038369700726669626572792f1002f004316132616237322d353635392d373039352d390a00f004613961643564613335636237227d7d7d7d7d5d
47	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172732318	53d5a7b9-de49-46f3-8770-a9e069624666	f	,79,	621	\\xf0425b7b2274797065223a37392c226b6579223a362c226964223a2234373864363637312d396538382d356332612d393536642d613534616132616531346165222c22616374696f6e223a7b226372656174650a006076616c7565730a002f38304a0017f0173831223a2236222c223832223a22323032362d31322d32355430343a32353a33322e3331385a20001f3320000cf00634223a22526f77616e222c22313333223a6e756c6c0b0016340b0016350b0016360b0016370b0016380b0015390b002634300b0016310b0016320b00066e0016346e0016346e0016346e0016346e0016346e0016346e0016356300963532223a332c223135550016354a0016353f001636a200613636223a36300100502c223137389101716669626572792fe201f61b30316132616237322d353762322d373537312d383030342d663032316238376338303330227d2c223138e0002f3833460007a03635392d373039352d390a00f004613961643564613335636237227d7d7d7d7d5d
\.


COPY public.connectors (id, url, manifest) FROM stdin;
00000000-0000-0000-0000-000000000001	DxskTVND+juKWt5rq/Jc+SpTPczWsJzK62n+YBhbHLK1WKCG0Rg6MiLK	{"name":"CSV","version":"0.1.0","description":"A CSV, TSV or xlsx file","authentication":[{"id":"location","name":"Where the data is","fields":[{"id":"url","type":"text","title":"The file's URL","optional":true},{"id":"file","type":"file","title":"Or a file","optional":true},{"id":"headers","type":"password","title":"Headers to send, such as \\"Authorization: Bearer …\\"","optional":true}]}],"responsibleFor":{"dataSynchronization":true},"builtIn":true}
00000000-0000-0000-0000-000000000002	C0R06SEyi2VxiY+QFiiNBz6gMpfuFLTETECysRqa+rDqdaC9/Tf4ueUZ	{"name":"JSON","version":"0.1.0","description":"A JSON or JSON Lines file","authentication":[{"id":"location","name":"Where the data is","fields":[{"id":"url","type":"text","title":"The file's URL","optional":true},{"id":"file","type":"file","title":"Or a file","optional":true},{"id":"headers","type":"password","title":"Headers to send, such as \\"Authorization: Bearer …\\"","optional":true}]}],"responsibleFor":{"dataSynchronization":true},"builtIn":true}
00000000-0000-0000-0000-000000000003	xgHdwB96D4akLehMTB5XyfmYyOaPwfWqObKIay9gy9IYzpO+VhFquPFz	{"name":"REST","version":"0.1.0","description":"The pages of a JSON API","authentication":[{"id":"location","name":"Where the data is","fields":[{"id":"url","type":"text","title":"The URL, which may hold {pageNumber}, {perPage}, {offset} or {cursor}","optional":false},{"id":"headers","type":"password","title":"Headers to send, such as \\"Authorization: Bearer …\\"","optional":true}]}],"responsibleFor":{"dataSynchronization":true},"builtIn":true}
00000000-0000-0000-0000-000000000004	rjozQvZgA4A/jEn4LARM/Pbkachli2plt9Nnuezn9dItvaGe4esxEtR8	{"name":"SQL","version":"0.1.0","description":"Tables or a query, of PostgreSQL or SQLite","authentication":[{"id":"location","name":"Where the data is","fields":[{"id":"url","type":"password","title":"A PostgreSQL URL: postgres://user:password@host/database","optional":true},{"id":"file","type":"file","title":"Or a SQLite file","optional":true}]}],"responsibleFor":{"dataSynchronization":true},"builtIn":true}
01a2ab72-6832-716c-8bd8-a59e3362b675	3Ysdz8fbrTDDUMajcV/7ueHYyQLSl1A9tUX3V/3D5jvJq7htfCrjyp0cib5nRdxsRR+K6lCiT9oJEo83ZToKWA==	{"name":"Nursery","version":"1","description":"Saplings and who grows them","authentication":[{"id":"token","name":"Token","fields":[{"id":"token","type":"password"}]}],"responsibleFor":{"dataSynchronization":true},"sources":[]}
\.


COPY public.documents (secret, field_key, holder_id, author_id, modified_at, has_lost_holder, version, size, syntax, content) FROM stdin;
80153402-f784-42bf-8000-000000000001	150	2415afb2-6091-5b9d-917c-d09ca80c891f	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727609	f	33a8b7d69051ca20602f801b61ad699f	32	md	Prune in *February*\n\n* [x] mulch
80153402-f784-42bf-8000-000000000004	150	d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727699	f	0ce2d080bb2f4cf2559f1fcdac09d8b7	18	md	Felled by the gale
80153402-f784-42bf-8000-000000000002	150	b66b1779-5ec6-5a51-b43f-1fe07220cb06	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731255	f	2ec4668c014220282e1b98cf97d6fae8	92	html	<p>Tie it as in the <a href="/api/files/e8463757-ba74-4da4-b80d-76200f8d555c">sketch</a></p>
80153402-f784-42bf-8000-000000000003	150	46ad1beb-4f15-5f71-ac37-08d6daecc3cd	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731282	f	e268ba12a24fc5427a956eb72aec8cad	123	json	{"doc":{"type":"doc","content":[{"type":"paragraph","content":[{"type":"text","text":"Wasps came early"}]}]},"comments":[]}
b4461005-b8d3-594a-9e17-e6f59cb549fb	\N	\N	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731309	f	e027097da106d41c357f3fdf14da74bb	11	md	Any canker?
e2c8423b-76db-5388-99e7-3314e58206d7	\N	\N	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731332	f	9b1ea714376c1b502db3445e12eff67d	4	md	None
8b970e2f-110a-52c0-8e77-957a37bc10d6	\N	\N	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731413	f	7114e8255b334969802009d1be700822	13	md	# Frost dates
80153441-f784-42bf-8000-000000000001	213	01a2ab72-696d-7212-8bc9-235b4ef4a645	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731756	f	15cf6ea3d7ef2977a5fcb52e9298bef5	19	md	Stake it **firmly**
\.


COPY public.embedded_files (document, file, author_id) FROM stdin;
80153402-f784-42bf-8000-000000000002	e8463757-ba74-4da4-b80d-76200f8d555c	01a2ab72-5659-7095-9659-a9ad5da35cb7
\.


COPY public.grants (subject, type_key, entity_key, level, space, entity_id) FROM stdin;
01a2ab72-5a26-7734-b8a3-20709cda8f45	79	0	editor		\N
00000000-0000-0000-0000-000000000000	0	0	viewer	Orchard	\N
01a2ab72-5a00-776f-9f05-2011d69d7bc6	79	2	viewer		b66b1779-5ec6-5a51-b43f-1fe07220cb06
\.


COPY public.group_members (user_id, group_id) FROM stdin;
01a2ab72-59eb-7389-9f0f-584e1403a7ac	01a2ab72-5a26-7734-b8a3-20709cda8f45
\.


COPY public.history (id, action, type_key, entity_id, entity_key, author_id, created_at, is_integration) FROM stdin;
16777216	1	1	01a2ab72-5659-7095-9659-a9ad5da35cb7	1	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172726873	f
33554432	1	167	01a2ab72-57b2-7571-8004-f021b87c8030	1	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727214	f
33554433	1	167	01a2ab72-57b2-7571-8004-f02257a34337	2	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727214	f
33554434	1	167	01a2ab72-57b2-7571-8004-f0238c3c0259	3	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727214	f
33554435	1	10	01a2ab72-5847-7475-92e2-3ab5ed6874d3	1	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727214	f
50331648	1	115	98ed30f0-88ad-5cea-bd83-454d7c4610f3	1	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727393	f
67108864	1	115	4d2f16e7-c10c-53eb-aa43-6da467782122	2	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727411	f
83886080	1	124	8a1ddbc2-9fff-503f-bc32-e6daa7b6e3db	1	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727428	f
100663296	1	124	0a8f19b3-87c5-541e-8546-fb8e6d9c35eb	2	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727444	f
117440512	1	85	d71d44b5-50b0-5db3-a556-231e0caf1e2e	1	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727456	f
134217728	1	85	62ea3cbf-5c7c-5f5e-b846-a162552adeb6	2	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727473	f
150994944	1	91	1c202b90-abdc-519c-b51f-095f98a06d76	1	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727488	f
167772160	1	97	dd45c9af-08f1-5211-86a1-ed5034815b85	1	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727509	f
184549376	1	97	0dac9a6e-bf3a-5777-bfa5-f9403bd127b2	2	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727530	f
201326592	1	103	190c4592-5285-5550-a6fb-78ca5b2d5f62	1	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727544	f
218103808	1	103	5b27f3fc-2664-58f9-b90c-b73d6d53495f	2	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727569	f
234881024	1	109	163495d4-b0b1-5d32-bf97-51298220f3cb	1	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727586	f
251658240	1	79	2415afb2-6091-5b9d-917c-d09ca80c891f	1	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727609	f
251658241	4	79	2415afb2-6091-5b9d-917c-d09ca80c891f	1	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727609	f
251658242	4	79	2415afb2-6091-5b9d-917c-d09ca80c891f	1	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727609	f
251658243	4	79	2415afb2-6091-5b9d-917c-d09ca80c891f	1	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727609	f
251658244	4	79	2415afb2-6091-5b9d-917c-d09ca80c891f	1	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727609	f
251658246	4	85	d71d44b5-50b0-5db3-a556-231e0caf1e2e	1	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727609	f
251658247	2	91	1c202b90-abdc-519c-b51f-095f98a06d76	1	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727609	f
251658248	4	97	dd45c9af-08f1-5211-86a1-ed5034815b85	1	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727609	f
251658249	4	97	0dac9a6e-bf3a-5777-bfa5-f9403bd127b2	2	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727609	f
251658250	2	103	190c4592-5285-5550-a6fb-78ca5b2d5f62	1	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727609	f
268435456	1	79	b66b1779-5ec6-5a51-b43f-1fe07220cb06	2	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727664	f
268435457	4	85	d71d44b5-50b0-5db3-a556-231e0caf1e2e	1	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727664	f
285212672	1	79	46ad1beb-4f15-5f71-ac37-08d6daecc3cd	3	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727682	f
301989888	1	79	d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74	4	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727699	f
301989889	4	79	d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74	4	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727699	f
301989890	4	79	d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74	4	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727699	f
301989892	4	85	62ea3cbf-5c7c-5f5e-b846-a162552adeb6	2	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727699	f
301989893	4	97	dd45c9af-08f1-5211-86a1-ed5034815b85	1	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727699	f
301989894	2	103	5b27f3fc-2664-58f9-b90c-b73d6d53495f	2	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727699	f
318767104	1	1	01a2ab72-59a7-7076-be8a-ae93a313155f	2	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727719	f
335544320	1	1	01a2ab72-59eb-7389-9f0f-584e1403a7ac	3	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727787	f
352321536	1	1	01a2ab72-5a00-776f-9f05-2011d69d7bc6	4	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727808	f
369098752	1	1	01a2ab72-5a11-7628-a9cc-dd089cd3b1be	5	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727825	f
385875968	4	79	2415afb2-6091-5b9d-917c-d09ca80c891f	1	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172727919	f
402653184	2	1	01a2ab72-5a11-7628-a9cc-dd089cd3b1be	5	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172728086	f
419430400	1	22	01a2ab72-66ee-7481-ac89-fbed6df4ac52	1	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731124	f
436207616	4	79	2415afb2-6091-5b9d-917c-d09ca80c891f	1	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731152	f
452984832	1	22	01a2ab72-6725-71ce-975e-c801083eeb66	2	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731175	f
469762048	4	79	d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74	4	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731195	f
486539264	1	22	01a2ab72-6752-77dc-8d22-9f6ad2bf4b67	3	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731225	f
536870912	1	32	43ccfcc6-0c09-58e8-9dfb-7e4a49630dc0	1	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731309	f
536870914	4	79	2415afb2-6091-5b9d-917c-d09ca80c891f	1	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731309	f
553648128	1	32	8548bce4-57f5-5469-96ee-fb2cfcf0c0d3	2	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731332	f
553648130	4	79	2415afb2-6091-5b9d-917c-d09ca80c891f	1	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731332	f
570425344	1	42	badb3096-0e9f-5aff-9358-ecbc3e49d072	1	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731354	f
587202560	1	57	a92b1e8c-84c8-51ab-8902-3ff4f9db9551	1	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731381	f
620756992	1	22	01a2ab72-6841-76ca-b63c-539c503280be	4	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731459	f
637534208	1	10	01a2ab72-68d0-74ae-a651-00d1b24cbed5	2	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731545	t
654311424	1	194	01a2ab72-6952-7177-8d78-17f32f4c4a06	1	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731724	t
671088640	1	203	01a2ab72-696e-74f1-a78c-506d66bae199	1	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731756	t
671088641	1	189	01a2ab72-696d-7212-8bc9-235b4ef4a645	1	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731756	t
671088643	4	194	01a2ab72-6952-7177-8d78-17f32f4c4a06	1	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731756	t
671088644	1	189	01a2ab72-696d-7212-8bc9-235c42d8dbfb	2	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731756	t
687865856	1	10	01a2ab72-69e8-7489-921f-4a29c5972e0b	3	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731850	t
704643072	1	222	01a2ab72-6a39-759b-acc0-50c35d4d6d0b	1	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731957	t
704643073	1	222	01a2ab72-6a39-759b-acc0-50c444616909	2	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172731957	t
721420288	1	79	806cf319-39e5-536a-8269-e0db7dce907c	5	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172732010	f
738197504	2	79	2415afb2-6091-5b9d-917c-d09ca80c891f	1	01a2ab72-5659-7095-9659-a9ad5da35cb7	1798172732096	f
\.


COPY public.idempotency_keys (user_id, key, created_at, request_hash, answer) FROM stdin;
\.


COPY public.log_marks (name, sequence) FROM stdin;
pruned	0
history	44
search	47
\.


COPY public.members (user_id, role, password_hash) FROM stdin;
01a2ab72-59a7-7076-be8a-ae93a313155f	admin	\N
01a2ab72-59eb-7389-9f0f-584e1403a7ac	member	$argon2id$v=19$m=19456,t=2,p=1$ToV3fB9Vghm/3lYl6ogNjg$1yWNBvo71RzCduGWEnAsEvEz83KRTe65Uc3Xws3X9KQ
01a2ab72-5a00-776f-9f05-2011d69d7bc6	guest	\N
01a2ab72-5a11-7628-a9cc-dd089cd3b1be	member	\N
\.


COPY public.oauth_flows (id, connector_id, owner_id, state_hash, credentials, expires_at) FROM stdin;
\.


COPY public.p155 (source, target) FROM stdin;
1	1
1	2
\.


COPY public.p157 (source, target) FROM stdin;
1	2
\.


COPY public.p162 (source, target) FROM stdin;
1	1
\.


COPY public.p179 (source, target) FROM stdin;
1	3
\.


COPY public.p180 (source, target) FROM stdin;
1	1
1	2
\.


COPY public.p181 (source, target) FROM stdin;
1	1
\.


COPY public.retired_names (key, name) FROM stdin;
109	Orchard/Stump
110	fibery/id
111	fibery/public-id
112	fibery/creation-date
113	fibery/modification-date
114	Orchard/Name
153	Orchard/Scrap
188	fibery/created-by
\.


COPY public.seaql_migrations (version, applied_at) FROM stdin;
m0001_first	1798172726
\.


COPY public.search_entries (id, type_key, entity_key, title_length, length, terms, excerpt) FROM stdin;
2	1	1	5	20	k1 h8c6976e5b5410415 tadmin wadmin wlocalhost	admin@localhost\n
8	85	1	4	4	k85 h6bdb262b0201799a teast weast	
9	85	2	4	4	k85 h76a796208b71779c twest wwest	
10	91	1	5	5	k91 h33a28bc4f5826ca7 tbrass wbrass	
11	97	1	5	5	k97 h162094c4d87101ff tmason wmason	
14	103	1	4	4	k103 heaeeef0170ecaecb twhip wwhip	
17	1	2	5	22	k1 h4c1029697ee35871 towner wowner wexample wcom	owner@example.com\n
18	1	3	6	24	k1 hcb031aec545216dd tpicker wpicker wexample wcom	picker@example.com\n
19	1	4	7	26	k1 h5f14f9e6d80f802a tvisitor wvisitor wexample wcom	visitor@example.com\n
24	1	5	6	24	k1 h2a36430635e75054 tformer wformer wexample wcom	former@example.com\n
28	57	1	7	18	k57 h409e0a333bd76871 talmanac walmanac wfrost wdates	Frost dates\n
30	189	1	6	27	k189 hc1063a18377deb73 tdamson wdamson ws1 wg1 wno wstake wit wfirmly	s1\ng1\nno\nStake it firmly\n
31	189	2	4	10	k189 h4138b6e39ba6f409 tsloe wsloe ws2 wg2 wno	s2\ng2\nno\n
32	194	1	8	10	k194 hdaf7c2f52f94c599 thillside whillside wg1	g1\n
35	222	1	5	8	k222 hf408830bcc7fab37 tearly wearly w007	007\n
36	222	2	4	7	k222 h089001a35679a33e tlate wlate w012	012\n
39	79	1	6	131	k79 h4f67642c07d4c8a3 tquince wquince wdablik wexample wcom whttps wa w1 wb w2 wold weq wprune win wfebruary wmulch wany wcanker wnone	Ďáblík "🍐"\n\t\\\nquince@example.com\nhttps://example.com/quince?a=1&b=2\n<b>old</b>\nÉq-1\nPrune in February\n\nmulch\nAny canker?\nNone\n
40	79	2	4	27	k79 h97cfbe87531abe0c tpear wpear wtie wit was win wthe wsketch	Tie it as in the sketch\n
41	79	3	4	20	k79 h0467255695084cc1 tplum wplum wwasps wcame wearly	Wasps came early\n
42	79	5	6	6	k79 h2daf0e6c79009f92 tcherry wcherry	
43	79	6	5	5	k79 h4ce5019f09edebc7 trowan wrowan	
\.


COPY public.search_progress (id, version, busy_until, types) FROM stdin;
1	18	0	{"1":{"fields":[2,3],"scan_below":null},"57":{"fields":[58,70,73],"scan_below":null},"79":{"fields":[84,133,134,135,138,151,150,180],"scan_below":null},"85":{"fields":[90],"scan_below":null},"91":{"fields":[96],"scan_below":null},"97":{"fields":[102],"scan_below":null},"103":{"fields":[108],"scan_below":null},"189":{"fields":[200,199,215,216,213],"scan_below":null},"194":{"fields":[218,217],"scan_below":null},"222":{"fields":[228,227],"scan_below":null}}
\.


COPY public.sessions (id, user_id, expires_at) FROM stdin;
\.


COPY public.sync_events (id, sync_id, received_at, request) FROM stdin;
\.


COPY public.sync_items (type_key, source_id, entity_id, digest, seen, is_removed) FROM stdin;
194	g1	01a2ab72-6952-7177-8d78-17f32f4c4a06	-8913046303813247502	1	f
189	s1	01a2ab72-696d-7212-8bc9-235b4ef4a645	3879782601604228690	1	f
189	s2	01a2ab72-696d-7212-8bc9-235c42d8dbfb	-125913257054221903	1	f
222	007	01a2ab72-6a39-759b-acc0-50c35d4d6d0b	-48878018667769058	1	f
222	012	01a2ab72-6a39-759b-acc0-50c444616909	3341827972521781099	1	f
\.


COPY public.sync_keys (field_key, entity_id, key, is_stale) FROM stdin;
212	01a2ab72-696e-74f1-a78c-506d66bae199	dwarf	f
214	01a2ab72-696d-7212-8bc9-235b4ef4a645	g1	f
214	01a2ab72-696d-7212-8bc9-235c42d8dbfb	g2	f
\.


COPY public.sync_leases (subject, number, expires_at) FROM stdin;
01a2ab72-685e-71e2-8da4-6ee16f6d2c0a	2	0
01a2ab72-687c-77a8-9740-e194483a5d76	2	0
01a2ab72-69af-749a-a313-8536db8bfc77	2	0
\.


COPY public.sync_runs (id, sync_id, state, is_full, is_forced, attempts, started_at, finished_at, error, progress) FROM stdin;
01a2ab72-68f2-775b-8268-d0a2202652fe	01a2ab72-687c-77a8-9740-e194483a5d76	succeeded	f	f	1	1798172731634	1798172731791	\N	{"types":{"sapling":{"fetched":2,"created":2,"updated":0,"unchanged":0,"removed":0,"skipped":0},"grower":{"fetched":1,"created":1,"updated":0,"unchanged":0,"removed":0,"skipped":0}},"warnings":[],"further_warnings":0,"is_incomplete":false}
01a2ab72-69fe-769d-be97-87e2c29463e1	01a2ab72-69af-749a-a313-8536db8bfc77	succeeded	f	f	1	1798172731902	1798172731975	\N	{"types":{"rows":{"fetched":2,"created":2,"updated":0,"unchanged":0,"removed":0,"skipped":0}},"warnings":[],"further_warnings":0,"is_incomplete":false}
\.


COPY public.syncs (id, account_id, owner_id, space, types, filter, interval_millis, keep_unsynced, next_run_at, fingerprint, revision, synced_at, webhook, workspace_id, last_event_error) FROM stdin;
01a2ab72-687c-77a8-9740-e194483a5d76	01a2ab72-685e-71e2-8da4-6ee16f6d2c0a	01a2ab72-5659-7095-9659-a9ad5da35cb7	Nursery	\N	{}	\N	f	\N	d7862afa74644b71eb3bad4f5c8aa0bc8045d9fc9dbaf6cf2a8f69f4e7ebd17f	1	1798172731634	\N	\N	\N
01a2ab72-69af-749a-a313-8536db8bfc77	01a2ab72-6998-705f-8d4d-74ed7216dc30	01a2ab72-5659-7095-9659-a9ad5da35cb7	Store	\N	{"key":"Lot"}	30000	f	1798172761975	44439127ccb521a62b7640c6ead5c94f35151a4ca666c0ca3baab8b1a0489398	1	1798172731902	\N	\N	\N
\.


COPY public.t1 (key, id, f2, f3, f4, f5, f8, f9, f78) FROM stdin;
1	01a2ab72-5659-7095-9659-a9ad5da35cb7	Admin	admin@localhost	t	t	2026-12-25 04:25:26.873+00	2026-12-25 04:25:26.873+00	1
2	01a2ab72-59a7-7076-be8a-ae93a313155f	owner	owner@example.com	t	t	2026-12-25 04:25:27.719+00	2026-12-25 04:25:27.719+00	1
3	01a2ab72-59eb-7389-9f0f-584e1403a7ac	picker	picker@example.com	t	f	2026-12-25 04:25:27.787+00	2026-12-25 04:25:27.787+00	1
4	01a2ab72-5a00-776f-9f05-2011d69d7bc6	visitor	visitor@example.com	t	f	2026-12-25 04:25:27.808+00	2026-12-25 04:25:27.808+00	1
5	01a2ab72-5a11-7628-a9cc-dd089cd3b1be	former	former@example.com	f	f	2026-12-25 04:25:27.825+00	2026-12-25 04:25:28.086+00	1
\.


COPY public.t10 (key, id, f11, f14, f15) FROM stdin;
1	01a2ab72-5847-7475-92e2-3ab5ed6874d3	Orchard	2026-12-25 04:25:27.214+00	2026-12-25 04:25:27.214+00
2	01a2ab72-68d0-74ae-a651-00d1b24cbed5	Nursery	2026-12-25 04:25:31.545+00	2026-12-25 04:25:31.545+00
3	01a2ab72-69e8-7489-921f-4a29c5972e0b	Store	2026-12-25 04:25:31.85+00	2026-12-25 04:25:31.85+00
\.


COPY public.t103 (key, id, f106, f107, f108, f165, f187) FROM stdin;
1	190c4592-5285-5550-a6fb-78ca5b2d5f62	2026-12-25 04:25:27.544+00	2026-12-25 04:25:27.609+00	Whip	1	1
\.


COPY public.t115 (key, id, f118, f119, f120, f121, f122, f123) FROM stdin;
1	98ed30f0-88ad-5cea-bd83-454d7c4610f3	2026-12-25 04:25:27.393+00	2026-12-25 04:25:27.393+00	Loam	\N	\N	1000000
2	4d2f16e7-c10c-53eb-aa43-6da467782122	2026-12-25 04:25:27.411+00	2026-12-25 04:25:27.411+00	Clay	\N	\N	2000000
\.


COPY public.t124 (key, id, f127, f128, f129, f130, f131, f132) FROM stdin;
1	8a1ddbc2-9fff-503f-bc32-e6daa7b6e3db	2026-12-25 04:25:27.428+00	2026-12-25 04:25:27.428+00	Jam	\N	\N	1000000
2	0a8f19b3-87c5-541e-8546-fb8e6d9c35eb	2026-12-25 04:25:27.444+00	2026-12-25 04:25:27.444+00	Cider	\N	\N	2000000
\.


COPY public.t16 (key, id, f17, f20, f21) FROM stdin;
\.


COPY public.t167 (key, id, f168, f169, f170, f171, f172, f175, f176, f177) FROM stdin;
1	01a2ab72-57b2-7571-8004-f021b87c8030	To Do	\N	\N	f	Not started	2026-12-25 04:25:27.214+00	2026-12-25 04:25:27.214+00	1000000
2	01a2ab72-57b2-7571-8004-f02257a34337	In Progress	\N	\N	f	Started	2026-12-25 04:25:27.214+00	2026-12-25 04:25:27.214+00	2000000
3	01a2ab72-57b2-7571-8004-f0238c3c0259	Done	\N	\N	t	Finished	2026-12-25 04:25:27.214+00	2026-12-25 04:25:27.214+00	3000000
\.


COPY public.t189 (key, id, f192, f193, f199, f200, f201, f202, f212, f214, f215, f216, f220) FROM stdin;
1	01a2ab72-696d-7212-8bc9-235b4ef4a645	2026-12-25 04:25:31.756+00	2026-12-25 04:25:31.756+00	s1	Damson	12.5	2024-11-02 08:30:00+00	1	1	g1	no	1
2	01a2ab72-696d-7212-8bc9-235c42d8dbfb	2026-12-25 04:25:31.756+00	2026-12-25 04:25:31.756+00	s2	Sloe	\N	\N	\N	\N	g2	no	1
\.


COPY public.t194 (key, id, f197, f198, f217, f218, f221) FROM stdin;
1	01a2ab72-6952-7177-8d78-17f32f4c4a06	2026-12-25 04:25:31.724+00	2026-12-25 04:25:31.756+00	g1	Hillside	1
\.


COPY public.t203 (key, id, f204, f205, f206, f209, f210, f211) FROM stdin;
1	01a2ab72-696e-74f1-a78c-506d66bae199	dwarf	\N	\N	2026-12-25 04:25:31.756+00	2026-12-25 04:25:31.756+00	1000000
\.


COPY public.t22 (key, id, f23, f24, f25, f26, f27, f30, f31) FROM stdin;
1	01a2ab72-66ee-7481-ac89-fbed6df4ac52	blossom.png	image/png	256	66f36fff-9510-428e-9b5d-59809ec4aa2a	1	2026-12-25 04:25:31.124+00	2026-12-25 04:25:31.124+00
3	01a2ab72-6752-77dc-8d22-9f6ad2bf4b67	sketch.txt	text/plain	8	e8463757-ba74-4da4-b80d-76200f8d555c	1	2026-12-25 04:25:31.225+00	2026-12-25 04:25:31.225+00
4	01a2ab72-6841-76ca-b63c-539c503280be	crates.csv	text/csv	41	a56c6796-87ef-4cdb-9d63-4e4d795d2547	1	2026-12-25 04:25:31.459+00	2026-12-25 04:25:31.459+00
\.


COPY public.t222 (key, id, f225, f226, f227, f228, f229, f230) FROM stdin;
1	01a2ab72-6a39-759b-acc0-50c35d4d6d0b	2026-12-25 04:25:31.957+00	2026-12-25 04:25:31.957+00	007	Early	2.5	1
2	01a2ab72-6a39-759b-acc0-50c444616909	2026-12-25 04:25:31.957+00	2026-12-25 04:25:31.957+00	012	Late	40	1
\.


COPY public.t32 (key, id, f33, f34, f35, f36, f37, f40, f41) FROM stdin;
1	43ccfcc6-0c09-58e8-9dfb-7e4a49630dc0	\N	1	b4461005-b8d3-594a-9e17-e6f59cb549fb	\N	1	2026-12-25 04:25:31.309+00	2026-12-25 04:25:31.309+00
2	8548bce4-57f5-5469-96ee-fb2cfcf0c0d3	\N	1	e2c8423b-76db-5388-99e7-3314e58206d7	1	1	2026-12-25 04:25:31.332+00	2026-12-25 04:25:31.332+00
\.


COPY public.t42 (key, id, f43, f44, f45, f46, f47, f48, f49, f50, f51, f52, f55, f56) FROM stdin;
1	badb3096-0e9f-5aff-9358-ecbc3e49d072	Papers	1000000	1	f	app	\N	\N	\N	\N	\N	2026-12-25 04:25:31.354+00	2026-12-25 04:25:31.354+00
\.


COPY public.t57 (key, id, f58, f59, f60, f61, f62, f63, f64, f65, f66, f67, f68, f69, f70, f71, f72, f73, f76, f77) FROM stdin;
1	a92b1e8c-84c8-51ab-8902-3ff4f9db9551	Almanac	1000000	1	f	app	\N	\N	\N	{"my/tint":"teal"}	document	{"documentSecret":"8b970e2f-110a-52c0-8e77-957a37bc10d6"}	\N	\N	1	\N	8b970e2f-110a-52c0-8e77-957a37bc10d6	2026-12-25 04:25:31.381+00	2026-12-25 04:25:31.413+00
\.


COPY public.t79 (key, id, f82, f83, f84, f133, f134, f135, f136, f137, f138, f139, f140, f141, f142, f143, f144, f145, f146, f147, f148, f149, f151, f152, f154, f156, f158, f160, f166, f178, f182, f183) FROM stdin;
2	b66b1779-5ec6-5a51-b43f-1fe07220cb06	2026-12-25 04:25:27.664+00	2026-12-25 04:25:31.255+00	Pear	\N	\N	\N	\N	\N	\N	\N	\N	9.5	\N	\N	\N	\N	\N	\N	\N	\N	\N	3	\N	1	1	\N	2000000	1	\N	1
3	46ad1beb-4f15-5f71-ac37-08d6daecc3cd	2026-12-25 04:25:27.682+00	2026-12-25 04:25:31.282+00	Plum	\N	\N	\N	\N	\N	\N	\N	\N	-10	\N	\N	\N	\N	\N	\N	\N	\N	\N	3	\N	\N	\N	\N	3000000	1	\N	1
5	806cf319-39e5-536a-8269-e0db7dce907c	2026-12-25 04:25:32.01+00	2026-12-25 04:25:32.01+00	Cherry	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	3	\N	\N	\N	\N	5000000	1	\N	1
1	2415afb2-6091-5b9d-917c-d09ca80c891f	2020-02-29 12:00:00+00	2026-12-25 04:25:32.294+00	Quince	Ďáblík "🍐"\n\t\\	quince@example.com	https://example.com/quince?a=1&b=2	:pear:	#c9b037	<b>old</b>	-9007199254740993	7	12345678901234567890.00000045	t	0987-03-04	2024-05-06 07:08:09.123+00	{"start":"2024-09-20","end":"2024-10-15"}	{"start":"2024-04-01T05:00:00.000Z","end":"2024-04-02T19:30:00.000Z"}	{"fullAddress":"Behind the barn","latitude":50.5,"longitude":-3.25}	0a0b0c0d-0000-4000-8000-00000000000f	{"a":[1,2.5,null],"b":{"c":"d"}}	Éq-1	8	1	\N	1	1	1000000	2	:deciduous_tree:	1
6	478d6671-9e88-5c2a-956d-a54aa2ae14ae	2026-12-25 04:25:32.318+00	2026-12-25 04:25:32.318+00	Rowan	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	3	\N	\N	\N	\N	6000000	1	\N	1
\.


COPY public.t85 (key, id, f88, f89, f90, f184) FROM stdin;
1	d71d44b5-50b0-5db3-a556-231e0caf1e2e	2026-12-25 04:25:27.456+00	2026-12-25 04:25:27.664+00	East	1
2	62ea3cbf-5c7c-5f5e-b846-a162552adeb6	2026-12-25 04:25:27.473+00	2026-12-25 04:25:32.207+00	West	1
\.


COPY public.t91 (key, id, f94, f95, f96, f185) FROM stdin;
1	1c202b90-abdc-519c-b51f-095f98a06d76	2026-12-25 04:25:27.488+00	2026-12-25 04:25:27.609+00	Brass	1
\.


COPY public.t97 (key, id, f100, f101, f102, f186) FROM stdin;
1	dd45c9af-08f1-5211-86a1-ed5034815b85	2026-12-25 04:25:27.509+00	2026-12-25 04:25:32.207+00	Mason	1
\.


COPY public.tokens (id, user_id, hash, prefix, name, created_at, last_used_at, expires_at, is_read_only) FROM stdin;
01a2ab72-5a91-7477-b6fd-b0454bda943b	01a2ab72-59a7-7076-be8a-ae93a313155f	f33c0c1db0c8b6a2198c1af4bfaddb5317ac845ae8c44e6a84f7a5338751e763	ramie_f689	\N	1798172727947	\N	\N	f
01a2ab72-5aa3-713f-9dfb-27e02579fead	01a2ab72-59eb-7389-9f0f-584e1403a7ac	9d686eeb3d2b32b008a3921f73a662ccc0643e98f04826efe4ef6ad86b0e843f	ramie_7a4d	\N	1798172727969	\N	\N	f
01a2ab72-5aaf-71aa-b393-f725c1dbb9ab	01a2ab72-59eb-7389-9f0f-584e1403a7ac	49d495d1b726c5ded8063918d7f07d8940fc30f008b001157705388afdf4d2ed	ramie_27f6	Reports	1798172727981	\N	221845392000000	t
01a2ab72-5ac1-7578-8f27-23518c3f61a4	01a2ab72-5a00-776f-9f05-2011d69d7bc6	1990af7667f906bbf3fc3b7b866e22e89364800c6e9232b5577e69447c58bf65	ramie_9609	\N	1798172727994	\N	\N	f
01a2ab72-5ad2-728e-a0b6-21fbae20a53f	01a2ab72-5a00-776f-9f05-2011d69d7bc6	221ca089c27b075749d33e2770b79e783160e87aa50070926c4ca194f58d2e84	ramie_56b5	\N	1798172728016	\N	1798172731008	f
01a2ab72-5af8-7058-8fd5-cade62ec089a	01a2ab72-5a11-7628-a9cc-dd089cd3b1be	d61776079f9d2cf278730f94f1af42c47adb417464346467bcd053a333063950	ramie_a83d	\N	1798172728050	\N	\N	f
\.


COPY public.trash (entity_id, type_key, sequence, remains) FROM stdin;
01a2ab72-6725-71ce-975e-c801083eeb66	22	45	{"type_key":22,"key":2,"id":"01a2ab72-6725-71ce-975e-c801083eeb66","values":{"23":"bill.txt","24":"text/plain","25":7,"26":"f8ff4958-7f6e-4a88-b4a3-f21411e267ef","27":{"fibery/id":"01a2ab72-5659-7095-9659-a9ad5da35cb7"},"28":"01a2ab72-6725-71ce-975e-c801083eeb66","29":"2","30":"2026-12-25T04:25:31.175Z","31":"2026-12-25T04:25:31.175Z"},"links":{"items":{},"referrers":{"181":["d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74"]}}}
5b27f3fc-2664-58f9-b90c-b73d6d53495f	103	45	{"type_key":103,"key":2,"id":"5b27f3fc-2664-58f9-b90c-b73d6d53495f","values":{"104":"5b27f3fc-2664-58f9-b90c-b73d6d53495f","105":"2","106":"2026-12-25T04:25:27.569Z","107":"2026-12-25T04:25:27.699Z","108":"Cleft","165":{"fibery/id":"d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74"},"187":{"fibery/id":"01a2ab72-5659-7095-9659-a9ad5da35cb7"}},"links":{"items":{},"referrers":{}}}
d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74	79	45	{"type_key":79,"key":4,"id":"d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74","values":{"80":"d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74","81":"4","82":"2026-12-25T04:25:27.699Z","83":"2026-12-25T04:25:31.195Z","84":"Medlar","133":null,"134":null,"135":null,"136":null,"137":null,"138":null,"139":null,"140":null,"141":"0.25","142":null,"143":null,"144":null,"145":null,"146":null,"147":null,"148":null,"149":null,"151":null,"152":3,"154":null,"156":null,"158":{"fibery/id":"62ea3cbf-5c7c-5f5e-b846-a162552adeb6"},"160":null,"166":4000000,"178":{"fibery/id":"01a2ab72-57b2-7571-8004-f021b87c8030"},"182":null,"183":{"fibery/id":"01a2ab72-5659-7095-9659-a9ad5da35cb7"}},"links":{"items":{"155":[],"157":[],"162":["dd45c9af-08f1-5211-86a1-ed5034815b85"],"164":["5b27f3fc-2664-58f9-b90c-b73d6d53495f"],"179":[],"180":[],"181":["01a2ab72-6725-71ce-975e-c801083eeb66"]},"referrers":{"156":[]}}}
0dac9a6e-bf3a-5777-bfa5-f9403bd127b2	97	46	{"type_key":97,"key":2,"id":"0dac9a6e-bf3a-5777-bfa5-f9403bd127b2","values":{"98":"0dac9a6e-bf3a-5777-bfa5-f9403bd127b2","99":"2","100":"2026-12-25T04:25:27.530Z","101":"2026-12-25T04:25:27.609Z","102":"Bumble","186":{"fibery/id":"01a2ab72-5659-7095-9659-a9ad5da35cb7"}},"links":{"items":{"163":["2415afb2-6091-5b9d-917c-d09ca80c891f"]},"referrers":{}}}
\.


COPY public.type_counters (type_key, last_key, last_rank, stamp) FROM stdin;
16	0	0	0
167	3	3000000	-9123766553428933854
115	2	2000000	-4880080842178212489
124	2	2000000	-7951442131368534536
1	5	0	-7778281455675079149
42	1	1000000	-8313256428926006131
32	2	0	-9140306903183181753
57	1	1000000	-6850969009297960964
203	1	1000000	-7948056716480629271
194	1	0	-7564792789059799486
189	2	0	-9085175873665317731
10	3	0	-6857592861590603025
222	2	0	-6629317244445486547
91	1	0	-8014675902644645491
85	2	0	-4736228733284081913
103	2	0	-5319946990132169431
22	4	0	-8717167558249405209
97	2	0	-7259298546778512857
79	6	6000000	-4827338819424279433
\.


COPY public.unheld_files (secret, state, since) FROM stdin;
\.


COPY public.user_groups (id, name) FROM stdin;
01a2ab72-5a26-7734-b8a3-20709cda8f45	Harvest
\.


COPY public.webhooks (id, uid, owner_id, url, selection, state, secrets, revision, replays, replay_since, cursor, backoff, runs, leased_to, leased_until, fence) FROM stdin;
1	39ca4791-8560-4efb-8a57-27a45fdacfbd	01a2ab72-5659-7095-9659-a9ad5da35cb7	http://127.0.0.1:44993/in	{"type_key":79,"kinds":["create"],"fields":[],"with_documents":false}	paused	UtdZIto04/H4mRtLq9r5yu2oMb3D2viOjdoydZwfRSVYSSVWiL4Qlv2X6wURqErvuX1bRDVsAXHALcjQVxaSFEwdepy+/PWle9sH1manecvWWKxNzeO5Atet0gqZioFBSwGps1SeyMIe6QDV5NF7wQWs0Dqe91lrgaax0Ifwz0nK7rlVg6oqciMnqPQKL5Drggq73CklptWF7IkY0HEhlxm1GxBaNDOpQv1uxGOvmW8W45wLNFJA	1	0	\N	43	\N	[{"sequence":43,"started_at":"2026-12-25T04:25:32.027Z","elapsed_millis":2,"status":200,"error":null}]	cc9fa3d7-e20b-4b0a-a41c-9ca64bd6c7fc	0	1
\.


COPY public.workspace (id, schema_version, last_key, secret_key_check) FROM stdin;
01a2ab72-5642-720e-8015-3494f78482bf	5	230	46ea1b60f8dfc6b7b8565a0249b51a15b72c6d555d10d7a78c4d86004102bcf0
\.


SELECT pg_catalog.setval('public.search_entries_id_seq', 43, true);


SELECT pg_catalog.setval('public.webhooks_id_seq', 1, true);


ALTER TABLE ONLY public.access_log
    ADD CONSTRAINT access_log_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.accounts
    ADD CONSTRAINT accounts_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.background_jobs
    ADD CONSTRAINT background_jobs_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.backups
    ADD CONSTRAINT backups_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.catalog_fields
    ADD CONSTRAINT catalog_fields_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.catalog_types
    ADD CONSTRAINT catalog_types_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.change_counter
    ADD CONSTRAINT change_counter_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.changes
    ADD CONSTRAINT changes_pkey PRIMARY KEY (sequence);


ALTER TABLE ONLY public.connectors
    ADD CONSTRAINT connectors_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.documents
    ADD CONSTRAINT documents_pkey PRIMARY KEY (secret);


ALTER TABLE ONLY public.embedded_files
    ADD CONSTRAINT embedded_files_pkey PRIMARY KEY (document, file);


ALTER TABLE ONLY public.grants
    ADD CONSTRAINT grants_pkey PRIMARY KEY (subject, type_key, entity_key, level, space);


ALTER TABLE ONLY public.group_members
    ADD CONSTRAINT group_members_pkey PRIMARY KEY (user_id, group_id);


ALTER TABLE ONLY public.history
    ADD CONSTRAINT history_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.idempotency_keys
    ADD CONSTRAINT idempotency_keys_pkey PRIMARY KEY (user_id, key);


ALTER TABLE ONLY public.log_marks
    ADD CONSTRAINT log_marks_pkey PRIMARY KEY (name);


ALTER TABLE ONLY public.members
    ADD CONSTRAINT members_pkey PRIMARY KEY (user_id);


ALTER TABLE ONLY public.oauth_flows
    ADD CONSTRAINT oauth_flows_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.oauth_flows
    ADD CONSTRAINT oauth_flows_state_hash_key UNIQUE (state_hash);


ALTER TABLE ONLY public.p155
    ADD CONSTRAINT p155_pkey PRIMARY KEY (source, target);


ALTER TABLE ONLY public.p157
    ADD CONSTRAINT p157_pkey PRIMARY KEY (source, target);


ALTER TABLE ONLY public.p162
    ADD CONSTRAINT p162_pkey PRIMARY KEY (source, target);


ALTER TABLE ONLY public.p179
    ADD CONSTRAINT p179_pkey PRIMARY KEY (source, target);


ALTER TABLE ONLY public.p180
    ADD CONSTRAINT p180_pkey PRIMARY KEY (source, target);


ALTER TABLE ONLY public.p181
    ADD CONSTRAINT p181_pkey PRIMARY KEY (source, target);


ALTER TABLE ONLY public.retired_names
    ADD CONSTRAINT retired_names_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.seaql_migrations
    ADD CONSTRAINT seaql_migrations_pkey PRIMARY KEY (version);


ALTER TABLE ONLY public.search_entries
    ADD CONSTRAINT search_entries_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.search_progress
    ADD CONSTRAINT search_progress_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.sessions
    ADD CONSTRAINT sessions_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.sync_events
    ADD CONSTRAINT sync_events_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.sync_items
    ADD CONSTRAINT sync_items_pkey PRIMARY KEY (type_key, source_id);


ALTER TABLE ONLY public.sync_keys
    ADD CONSTRAINT sync_keys_pkey PRIMARY KEY (entity_id, field_key, key);


ALTER TABLE ONLY public.sync_leases
    ADD CONSTRAINT sync_leases_pkey PRIMARY KEY (subject);


ALTER TABLE ONLY public.sync_runs
    ADD CONSTRAINT sync_runs_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.syncs
    ADD CONSTRAINT syncs_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.t103
    ADD CONSTRAINT t103_id_key UNIQUE (id);


ALTER TABLE ONLY public.t103
    ADD CONSTRAINT t103_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t10
    ADD CONSTRAINT t10_id_key UNIQUE (id);


ALTER TABLE ONLY public.t10
    ADD CONSTRAINT t10_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t115
    ADD CONSTRAINT t115_id_key UNIQUE (id);


ALTER TABLE ONLY public.t115
    ADD CONSTRAINT t115_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t124
    ADD CONSTRAINT t124_id_key UNIQUE (id);


ALTER TABLE ONLY public.t124
    ADD CONSTRAINT t124_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t167
    ADD CONSTRAINT t167_id_key UNIQUE (id);


ALTER TABLE ONLY public.t167
    ADD CONSTRAINT t167_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t16
    ADD CONSTRAINT t16_id_key UNIQUE (id);


ALTER TABLE ONLY public.t16
    ADD CONSTRAINT t16_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t189
    ADD CONSTRAINT t189_id_key UNIQUE (id);


ALTER TABLE ONLY public.t189
    ADD CONSTRAINT t189_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t194
    ADD CONSTRAINT t194_id_key UNIQUE (id);


ALTER TABLE ONLY public.t194
    ADD CONSTRAINT t194_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t1
    ADD CONSTRAINT t1_id_key UNIQUE (id);


ALTER TABLE ONLY public.t1
    ADD CONSTRAINT t1_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t203
    ADD CONSTRAINT t203_id_key UNIQUE (id);


ALTER TABLE ONLY public.t203
    ADD CONSTRAINT t203_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t222
    ADD CONSTRAINT t222_id_key UNIQUE (id);


ALTER TABLE ONLY public.t222
    ADD CONSTRAINT t222_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t22
    ADD CONSTRAINT t22_id_key UNIQUE (id);


ALTER TABLE ONLY public.t22
    ADD CONSTRAINT t22_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t32
    ADD CONSTRAINT t32_id_key UNIQUE (id);


ALTER TABLE ONLY public.t32
    ADD CONSTRAINT t32_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t42
    ADD CONSTRAINT t42_id_key UNIQUE (id);


ALTER TABLE ONLY public.t42
    ADD CONSTRAINT t42_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t57
    ADD CONSTRAINT t57_id_key UNIQUE (id);


ALTER TABLE ONLY public.t57
    ADD CONSTRAINT t57_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t79
    ADD CONSTRAINT t79_id_key UNIQUE (id);


ALTER TABLE ONLY public.t79
    ADD CONSTRAINT t79_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t85
    ADD CONSTRAINT t85_id_key UNIQUE (id);


ALTER TABLE ONLY public.t85
    ADD CONSTRAINT t85_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t91
    ADD CONSTRAINT t91_id_key UNIQUE (id);


ALTER TABLE ONLY public.t91
    ADD CONSTRAINT t91_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t97
    ADD CONSTRAINT t97_id_key UNIQUE (id);


ALTER TABLE ONLY public.t97
    ADD CONSTRAINT t97_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.tokens
    ADD CONSTRAINT tokens_hash_key UNIQUE (hash);


ALTER TABLE ONLY public.tokens
    ADD CONSTRAINT tokens_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.trash
    ADD CONSTRAINT trash_pkey PRIMARY KEY (entity_id, type_key, sequence);


ALTER TABLE ONLY public.type_counters
    ADD CONSTRAINT type_counters_pkey PRIMARY KEY (type_key);


ALTER TABLE ONLY public.unheld_files
    ADD CONSTRAINT unheld_files_pkey PRIMARY KEY (secret);


ALTER TABLE ONLY public.user_groups
    ADD CONSTRAINT user_groups_name_key UNIQUE (name);


ALTER TABLE ONLY public.user_groups
    ADD CONSTRAINT user_groups_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.webhooks
    ADD CONSTRAINT webhooks_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.workspace
    ADD CONSTRAINT workspace_pkey PRIMARY KEY (id);


CREATE INDEX background_jobs_by_age ON public.background_jobs USING btree (started_at);


CREATE INDEX embedded_files_file ON public.embedded_files USING btree (file);


CREATE INDEX grants_by_scope ON public.grants USING btree (type_key, entity_key);


CREATE INDEX history_by_entity ON public.history USING btree (entity_id, id);


CREATE INDEX history_by_public_id ON public.history USING btree (entity_key, id);


CREATE INDEX history_by_type ON public.history USING btree (type_key, id);


CREATE INDEX idempotency_keys_by_age ON public.idempotency_keys USING btree (created_at);


CREATE INDEX p155_reversed ON public.p155 USING btree (target, source);


CREATE INDEX p157_reversed ON public.p157 USING btree (target, source);


CREATE INDEX p162_reversed ON public.p162 USING btree (target, source);


CREATE INDEX p179_reversed ON public.p179 USING btree (target, source);


CREATE INDEX p180_reversed ON public.p180 USING btree (target, source);


CREATE INDEX p181_reversed ON public.p181 USING btree (target, source);


CREATE UNIQUE INDEX search_entries_entity ON public.search_entries USING btree (type_key, entity_key);


CREATE INDEX search_terms ON public.search_entries USING gin (array_to_tsvector(string_to_array(terms, ' '::text))) WITH (gin_pending_list_limit='1024');


CREATE INDEX sync_events_by_sync ON public.sync_events USING btree (sync_id, received_at, id);


CREATE INDEX sync_keys_by_key ON public.sync_keys USING btree (field_key, key);


CREATE INDEX sync_keys_stale ON public.sync_keys USING btree (field_key, entity_id) WHERE is_stale;


CREATE INDEX sync_runs_by_sync ON public.sync_runs USING btree (sync_id, started_at);


CREATE UNIQUE INDEX sync_runs_running ON public.sync_runs USING btree (sync_id) WHERE (finished_at IS NULL);


CREATE INDEX t103_f165_index ON public.t103 USING btree (f165) WHERE (f165 IS NOT NULL);


CREATE INDEX t103_f187_index ON public.t103 USING btree (f187) WHERE (f187 IS NOT NULL);


CREATE INDEX t10_f11_index ON public.t10 USING btree ((
CASE
    WHEN (octet_length(f11) < 64) THEN f11
    ELSE encode(sha256(decode(replace(f11, chr(92), repeat(chr(92), 2)), 'escape'::text)), 'hex'::text)
END));


CREATE INDEX t189_f212_index ON public.t189 USING btree (f212) WHERE (f212 IS NOT NULL);


CREATE INDEX t189_f214_index ON public.t189 USING btree (f214) WHERE (f214 IS NOT NULL);


CREATE INDEX t189_f220_index ON public.t189 USING btree (f220) WHERE (f220 IS NOT NULL);


CREATE INDEX t194_f221_index ON public.t194 USING btree (f221) WHERE (f221 IS NOT NULL);


CREATE INDEX t1_f3_folded ON public.t1 USING hash (replace((lower((f3 COLLATE "und-x-icu")) COLLATE "C"), 'ς'::text, 'σ'::text));


CREATE INDEX t1_f3_index ON public.t1 USING btree ((
CASE
    WHEN (octet_length(f3) < 64) THEN f3
    ELSE encode(sha256(decode(replace(f3, chr(92), repeat(chr(92), 2)), 'escape'::text)), 'hex'::text)
END));


CREATE INDEX t1_f78_index ON public.t1 USING btree (f78) WHERE (f78 IS NOT NULL);


CREATE INDEX t222_f230_index ON public.t222 USING btree (f230) WHERE (f230 IS NOT NULL);


CREATE INDEX t22_f26_index ON public.t22 USING btree ((
CASE
    WHEN (octet_length(f26) < 64) THEN f26
    ELSE encode(sha256(decode(replace(f26, chr(92), repeat(chr(92), 2)), 'escape'::text)), 'hex'::text)
END));


CREATE INDEX t22_f27_index ON public.t22 USING btree (f27) WHERE (f27 IS NOT NULL);


CREATE INDEX t32_f34_index ON public.t32 USING btree (f34) WHERE (f34 IS NOT NULL);


CREATE INDEX t32_f35_index ON public.t32 USING btree (f35);


CREATE INDEX t32_f36_index ON public.t32 USING btree (f36) WHERE (f36 IS NOT NULL);


CREATE INDEX t32_f37_index ON public.t32 USING btree (f37) WHERE (f37 IS NOT NULL);


CREATE INDEX t42_f45_index ON public.t42 USING btree (f45) WHERE (f45 IS NOT NULL);


CREATE INDEX t42_f48_index ON public.t42 USING btree (f48) WHERE (f48 IS NOT NULL);


CREATE INDEX t42_f50_index ON public.t42 USING btree ((
CASE
    WHEN (octet_length(f50) < 64) THEN f50
    ELSE encode(sha256(decode(replace(f50, chr(92), repeat(chr(92), 2)), 'escape'::text)), 'hex'::text)
END));


CREATE INDEX t42_f52_index ON public.t42 USING btree (f52) WHERE (f52 IS NOT NULL);


CREATE INDEX t57_f60_index ON public.t57 USING btree (f60) WHERE (f60 IS NOT NULL);


CREATE INDEX t57_f63_index ON public.t57 USING btree (f63) WHERE (f63 IS NOT NULL);


CREATE INDEX t57_f65_index ON public.t57 USING btree ((
CASE
    WHEN (octet_length(f65) < 64) THEN f65
    ELSE encode(sha256(decode(replace(f65, chr(92), repeat(chr(92), 2)), 'escape'::text)), 'hex'::text)
END));


CREATE INDEX t57_f71_index ON public.t57 USING btree (f71) WHERE (f71 IS NOT NULL);


CREATE INDEX t57_f72_index ON public.t57 USING btree (f72) WHERE (f72 IS NOT NULL);


CREATE INDEX t57_f73_index ON public.t57 USING btree ((
CASE
    WHEN (octet_length(f73) < 64) THEN f73
    ELSE encode(sha256(decode(replace(f73, chr(92), repeat(chr(92), 2)), 'escape'::text)), 'hex'::text)
END));


CREATE INDEX t79_f151_folded ON public.t79 USING hash (replace((lower((f151 COLLATE "und-x-icu")) COLLATE "C"), 'ς'::text, 'σ'::text));


CREATE INDEX t79_f151_index ON public.t79 USING btree ((
CASE
    WHEN (octet_length(f151) < 64) THEN f151
    ELSE encode(sha256(decode(replace(f151, chr(92), repeat(chr(92), 2)), 'escape'::text)), 'hex'::text)
END));


CREATE INDEX t79_f152_index ON public.t79 USING btree (f152);


CREATE INDEX t79_f154_index ON public.t79 USING btree (f154) WHERE (f154 IS NOT NULL);


CREATE INDEX t79_f156_index ON public.t79 USING btree (f156) WHERE (f156 IS NOT NULL);


CREATE INDEX t79_f158_index ON public.t79 USING btree (f158) WHERE (f158 IS NOT NULL);


CREATE INDEX t79_f160_index ON public.t79 USING btree (f160) WHERE (f160 IS NOT NULL);


CREATE INDEX t79_f178_index ON public.t79 USING btree (f178) WHERE (f178 IS NOT NULL);


CREATE INDEX t79_f183_index ON public.t79 USING btree (f183) WHERE (f183 IS NOT NULL);


CREATE INDEX t85_f184_index ON public.t85 USING btree (f184) WHERE (f184 IS NOT NULL);


CREATE INDEX t91_f185_index ON public.t91 USING btree (f185) WHERE (f185 IS NOT NULL);


CREATE INDEX t97_f186_index ON public.t97 USING btree (f186) WHERE (f186 IS NOT NULL);


CREATE INDEX tokens_by_user ON public.tokens USING btree (user_id);


CREATE INDEX trash_by_change ON public.trash USING btree (sequence, entity_id, type_key);


CREATE INDEX unheld_files_due ON public.unheld_files USING btree (state, since);


CREATE TRIGGER announce AFTER UPDATE ON public.change_counter FOR EACH ROW EXECUTE FUNCTION public.ramie_announce_commit();


CREATE TRIGGER announce AFTER INSERT OR DELETE OR UPDATE OF revision ON public.webhooks FOR EACH STATEMENT EXECUTE FUNCTION public.ramie_announce_webhook();


CREATE TRIGGER define_version AFTER INSERT OR UPDATE OF schema_version ON public.workspace FOR EACH ROW EXECUTE FUNCTION public.ramie_define_schema_version();


ALTER TABLE ONLY public.accounts
    ADD CONSTRAINT accounts_connector_id_fkey FOREIGN KEY (connector_id) REFERENCES public.connectors(id) ON DELETE CASCADE;


ALTER TABLE ONLY public.embedded_files
    ADD CONSTRAINT embedded_files_document_fkey FOREIGN KEY (document) REFERENCES public.documents(secret) ON DELETE CASCADE;


ALTER TABLE ONLY public.oauth_flows
    ADD CONSTRAINT oauth_flows_connector_id_fkey FOREIGN KEY (connector_id) REFERENCES public.connectors(id) ON DELETE CASCADE;


ALTER TABLE ONLY public.sync_events
    ADD CONSTRAINT sync_events_sync_id_fkey FOREIGN KEY (sync_id) REFERENCES public.syncs(id) ON DELETE CASCADE;


ALTER TABLE ONLY public.sync_runs
    ADD CONSTRAINT sync_runs_sync_id_fkey FOREIGN KEY (sync_id) REFERENCES public.syncs(id) ON DELETE CASCADE;


ALTER TABLE ONLY public.syncs
    ADD CONSTRAINT syncs_account_id_fkey FOREIGN KEY (account_id) REFERENCES public.accounts(id) ON DELETE CASCADE;
