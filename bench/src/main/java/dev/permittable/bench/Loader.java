package dev.permittable.bench;

import static dev.permittable.bench.Entities.DESTROY;
import static dev.permittable.bench.Entities.EDIT;
import static dev.permittable.bench.Entities.SHOW;

import com.zaxxer.hikari.HikariDataSource;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Roles;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import liquibase.Liquibase;
import liquibase.database.jvm.JdbcConnection;
import liquibase.resource.ClassLoaderResourceAccessor;
import org.hibernate.SessionFactory;

/** Fills the database. The bulk is generated on the server, a slice of the numbers at a time. */
final class Loader {
  private static final int SLICE = 50_000;

  private final Target target;
  private final Data data;

  Loader(Target target) {
    this.target = target;
    data = new Data(target.entities());
  }

  /** Whether an earlier run has left this size fully loaded. */
  boolean isLoaded() {
    try (Connection connection = target.connect();
        Statement statement = connection.createStatement()) {
      return statement.execute("select 1 from bench_loaded");
    } catch (SQLException absent) {
      return false;
    }
  }

  /** Makes the next run load the data again. */
  void markSpoilt() throws SQLException {
    try (Connection connection = target.connect();
        Statement statement = connection.createStatement()) {
      statement.execute("drop table bench_loaded");
    }
  }

  void load() throws Exception {
    target.drop();
    target.create();
    try (Connection connection = target.connect();
        Liquibase liquibase =
            new Liquibase(
                "db/changelog/acl/changelog.xml",
                new ClassLoaderResourceAccessor(),
                new JdbcConnection(connection))) {
      liquibase.update("");
    }
    try (HikariDataSource pool = target.pool();
        SessionFactory factory = Target.factory(pool, Entities.ALL, "update")) {
      factory.inTransaction(
          session ->
              IntStream.range(0, Data.ROLES)
                  .forEach(
                      role -> {
                        Roles roles = Acl.of(session).roles();
                        roles.create("r" + role);
                        roles.grant("r" + role, "reports#r" + role);
                      }));
    }
    try (Connection connection = target.connect();
        Statement statement = connection.createStatement()) {
      if (!target.isH2() && !target.isPostgreSql()) {
        // The rows are right by construction, and checking their keys takes most of the time.
        statement.execute("set foreign_key_checks = 0");
      }
      run(statement, SpringTables.create(target));
      run(statement, people());
      for (int from = 1; from <= data.entities(); from += SLICE) {
        int to = Math.min(data.entities(), from + SLICE - 1);
        run(statement, articles(target.numbers(from, to)));
        run(statement, others(target.numbers(from, to)));
        run(statement, SpringTables.articles(data, target.numbers(from, to)));
        System.out.printf(Locale.ROOT, "Loaded %,d of %,d articles%n", to, data.entities());
      }
      run(statement, new WideData(data.entities()).statements(target::numbers));
      System.out.println("Indexing and analysing");
      run(statement, finish());
    }
  }

  private static void run(Statement statement, List<String> statements) throws SQLException {
    for (String sql : statements) {
      statement.execute(sql);
    }
  }

  private List<String> people() {
    int sections = data.entities() / 10;
    return List.of(
        "insert into app_user (id) select n from "
            + target.numbers(1, Math.max(Data.USERS, sections)),
        "insert into acl_role_member (subject, tenant, role_name) select concat('User:', n), '', concat('r', mod(n + k, "
            + Data.ROLES
            + ")) from "
            + target.numbers(1, Data.USERS)
            + " cross join (select 0 as k union all select 1 union all select 2) three",
        "insert into site (id) select n from " + target.numbers(0, sections / 5),
        "insert into section (id, site_id) select n, floor(n / 5) from "
            + target.numbers(0, sections),
        entries(
            "Section",
            "n",
            "case when n = 3 then 'role:r1' else 'role:r9' end",
            EDIT,
            "1",
            false,
            target.numbers(0, sections)),
        entries(
            "Site",
            "n",
            "case when n = " + data.entities() / 100 + " then 'User:1' else 'User:2' end",
            EDIT,
            "1",
            false,
            target.numbers(0, sections / 5)),
        "insert into article (id, title, published) values ("
            + Data.SHARED
            + ", 'Shared widely', 0)",
        entries(
            "Article",
            Long.toString(Data.SHARED),
            "concat('oidc:', n)",
            EDIT,
            "1",
            false,
            target.numbers(1, data.sharedWith())),
        SpringTables.sids(target.numbers(1, Data.USERS), true),
        SpringTables.sids(target.numbers(0, Data.ROLES - 1), false));
  }

  private List<String> articles(String numbers) {
    String rows =
        String.join(
            " union all ",
            "select n, '*' as subject, '"
                + SHOW
                + "' as route, case when mod(n, 50) = 7 then -1 else 1 end as access from "
                + numbers,
            "select n, '*', '" + EDIT + "', -1 from " + numbers,
            "select n, '*', '" + DESTROY + "', -1 from " + numbers,
            "select n, " + data.editorSql() + ", '" + EDIT + "', 1 from " + numbers,
            "select n, concat('role:r', mod(n, "
                + Data.ROLES
                + ")), '"
                + DESTROY
                + "', 1 from "
                + numbers);
    return List.of(
        "insert into article (id, title, published) select n, concat('Article ', n), n from "
            + numbers,
        Data.INSERT_ENTRIES
            + " select concat('', n), 'Article', subject, route, access, subject = '*' and (access = 1 or route <> '"
            + SHOW
            + "'), '', localtimestamp, localtimestamp from ("
            + rows
            + ") r order by n");
  }

  private List<String> others(String numbers) {
    String uuid =
        "concat(lpad(concat('', mod(n * 7919, 99999989)), 8, '0'), '-0000-4000-8000-', lpad(concat('', n), 12, '0'))";
    return List.of(
        "insert into post (id, published, author_id, section_id) select n, n, case when mod(n, "
            + 2 * data.stride()
            + ") = 1 then 1 else 2 + mod(n, "
            + (Data.USERS - 1)
            + ") end, floor((n - 1) / 10) from "
            + numbers,
        "insert into document (id, published) select cast(" + uuid + " as uuid), n from " + numbers,
        entries("Document", uuid, data.editorSql(), EDIT, "1", false, numbers));
  }

  private static String entries(
      String type,
      String id,
      String subject,
      String route,
      String access,
      boolean seeded,
      String numbers) {
    return Data.INSERT_ENTRIES
        + " select concat('', %s), '%s', %s, '%s', %s, %s, '', localtimestamp, localtimestamp from %s"
            .formatted(id, type, subject, route, access, seeded, numbers);
  }

  private List<String> finish() {
    List<String> statements = new ArrayList<>(SpringTables.INDEXES);
    for (String column :
        List.of(
            "article.published",
            "post.published",
            "document.published",
            "post.author_id",
            "post.section_id",
            "section.site_id",
            "file.published",
            "file.parent_id",
            "folder.parent_id",
            "task.published",
            "task.parent_id",
            "project.parent_id")) {
      statements.add(
          "create index " + column.replace('.', '_') + "_ix on " + column.replace(".", " (") + ")");
    }
    statements.add(
        target.pick(
            "analyze",
            "vacuum analyze",
            "analyze table sheet, sheet_folder, folder, file, project, task, app_user, article, post, document, section, site, acl_permission, acl_role_member, acl_entry, acl_object_identity, acl_sid"));
    statements.add("create table bench_loaded (done int)");
    return statements;
  }
}
