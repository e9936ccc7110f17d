package dev.permittable.bench;

import dev.permittable.bench.Entities.Article;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.hibernate.Session;
import org.jspecify.annotations.Nullable;

/**
 * Hand-written SQL on our tables. It knows what the library cannot: that every article is seeded,
 * that none has a parent or a rule, and which route is sparse. It still reads roles and grants.
 */
final class WithJdbc implements Contender.Counting {
  private static final String ME = "User:" + Data.ME;
  private static final String GRANT = JdbcSession.GRANT;

  private final Target target;
  private @Nullable Session session;
  private @Nullable JdbcSession jdbc;

  private record Row(String id, String route, String subject, int access) {}

  WithJdbc(Target target) {
    this.target = target;
  }

  @Override
  public void begin(Session current) {
    session = current;
    jdbc = new JdbcSession(target, current.doReturningWork(open -> open));
  }

  JdbcSession jdbc() {
    return Objects.requireNonNull(jdbc);
  }

  @Override
  public boolean can(String route, Article article) throws SQLException {
    return decide(entries(List.of(article), " and e.route = '" + route + "'"), route);
  }

  @Override
  public List<Boolean> canEach(List<Article> articles) throws SQLException {
    Map<String, List<Row>> rows =
        entries(articles, "").stream().collect(Collectors.groupingBy(Row::id));
    List<Boolean> answers = new ArrayList<>();
    for (Article article : articles) {
      List<Row> own = new ArrayList<>(rows.getOrDefault(Long.toString(article.id), List.of()));
      own.addAll(rows.getOrDefault("", List.of()));
      Entities.ROUTES.forEach(route -> answers.add(decide(own, route)));
    }
    return answers;
  }

  private List<Row> entries(List<Article> articles, String onRoute) throws SQLException {
    List<Object> arguments = new ArrayList<>(List.of(ME));
    String columns = "select e.entity_id, e.route, e.subject, e.access from ";
    String subjects =
        "(select concat('role:', role_name) as subject from held union all select ? union all select '*') s";
    String ofArticles =
        "entity_type = 'Article' and entity_id in ("
            + JdbcSession.marks(articles.size())
            + ")"
            + onRoute;
    // One article is probed for each subject; a page's few entries are quicker read whole.
    boolean probes = articles.size() == 1 && !target.isH2();
    if (probes) {
      arguments.add(ME);
    }
    articles.forEach(article -> arguments.add(Long.toString(article.id)));
    arguments.add(ME);
    String entries =
        !probes
            ? "acl_permission e where " + ofArticles
            : target.isPostgreSql()
                ? subjects
                    + ", lateral (select * from acl_permission e where "
                    + ofArticles
                    + " and subject = s.subject and created_at > '-infinity' offset 0) e"
                : subjects
                    + " straight_join acl_permission e force index (primary) on e.subject = s.subject where "
                    + ofArticles;

    Set<String> mine = new HashSet<>(List.of(ME, "*", GRANT));
    List<Row> rows =
        jdbc()
            .query(
                "with held as "
                    + (target.isPostgreSql() ? "materialized " : "")
                    + jdbc().held()
                    + " "
                    + columns
                    + entries
                    + " union all select '', a.action_name, concat('role:', h.role_name), 1 from held h"
                    + jdbc().actions()
                    + " union all select '', action_name, '"
                    + GRANT
                    + "', 1 from acl_direct_grant where subject = ? and tenant = ''",
                arguments,
                row -> {
                  if (!row.getString(1).isEmpty()) {
                    return new Row(
                        row.getString(1), row.getString(2), row.getString(3), row.getInt(4));
                  }
                  mine.add(row.getString(3));
                  return new Row("", Objects.toString(row.getString(2), ""), GRANT, 1);
                });
    rows.removeIf(row -> !mine.contains(row.subject()));
    return rows;
  }

  private static boolean decide(List<Row> rows, String route) {
    int own = 0;
    int roles = 0;
    boolean open = false;
    for (Row row : rows) {
      if (row.subject().equals(GRANT)) {
        open |= JdbcSession.covers(row.route(), route);
      } else if (row.route().equals(route)) {
        switch (row.subject()) {
          case ME -> own = row.access();
          case "*" -> open |= row.access() > 0;
          default -> roles = roles < 0 || row.access() == 0 ? roles : row.access();
        }
      }
    }
    return own != 0 ? own > 0 : roles != 0 ? roles > 0 : open;
  }

  @Override
  public List<Long> newest(String route) throws SQLException {
    return filtered(
        "select a.published, a.id, a.title",
        route,
        " order by a.published desc limit " + Data.PAGE,
        row -> {
          Article article = new Article();
          article.published = row.getLong(1);
          article.id = row.getLong(2);
          article.title = row.getString(3);
          return article.published;
        });
  }

  @Override
  public long count(String route) throws SQLException {
    return filtered("select count(*)", route, "", row -> row.getLong(1)).get(0);
  }

  private <T> List<T> filtered(
      String select, String route, String tail, JdbcSession.Reader<T> reader) throws SQLException {
    List<String> subjects = jdbc().subjects(ME, route);
    String entries =
        " from acl_permission %1$s where %1$s.entity_type = 'Article' and %1$s.route = '"
            + route
            + "' and %2$s";
    String list = JdbcSession.marks(subjects.size()) + ", '*'";
    String probed =
        target.isH2() ? "concat(%s.subject, '') in (" + list + ")" : "%s.subject in (" + list + ")";
    // Hidden from PostgreSQL's statistics, which make it expect far too many rows.
    String few =
        entries.formatted(
            "d",
            target.isPostgreSql()
                ? "d.subject = any(cast((select array[" + list + "]) as text[]))"
                : "d.subject in (" + list + ")");
    String verdict =
        "coalesce((select e.access"
            + entries.formatted("e", probed.formatted("e"))
            + " and e.entity_id = d.entity_id and e.access <> 0"
            + " order by case when e.subject = ? then 0 when e.subject = '*' then 2 else 1 end, e.access limit 1), -1)";
    String id = "cast(d.entity_id as " + target.pick("bigint", "bigint", "signed") + ")";
    String where;
    if (!route.equals(Entities.SHOW)) {
      String ids = "select " + id + few + " and d.access = 1 and " + verdict + " = 1";
      where = target.isPostgreSql() ? "a.id = any(array(" + ids + "))" : "a.id in (" + ids + ")";
    } else if (tail.isEmpty()) {
      where = "a.id not in (select " + id + few + " and d.access < 1 and " + verdict + " < 1)";
    } else {
      where =
          "not exists (select 1"
              + entries.formatted("d", probed.formatted("d"))
              + " and d.access < 1 and d.entity_id = cast(a.id as "
              + target.pick("varchar", "text", "char")
              + ") and "
              + verdict
              + " < 1)";
    }
    List<Object> arguments = new ArrayList<>(subjects);
    arguments.addAll(subjects);
    arguments.add(ME);
    return jdbc().query(select + " from article a where " + where + tail, arguments, reader);
  }

  @Override
  public void seed(int articles) throws SQLException {
    List<Long> ids = Contender.persistPlain(Objects.requireNonNull(session), articles);
    String mask =
        "select '*' as subject, 'articles#show' as route, 1 as access union all select '*', 'articles#edit', -1 union all select 'role:r0', 'articles#edit', 1"
            + " union all select '*', 'articles#destroy', -1 union all select 'role:r0', 'articles#destroy', 1";
    try (PreparedStatement insert =
        jdbc()
            .prepare(
                Data.INSERT_ENTRIES
                    + " select concat('', p.id), 'Plain', subject, route, access, true, '', localtimestamp, localtimestamp"
                    + " from plain p cross join ("
                    + mask
                    + ") m where p.id between ? and ?",
                List.of(ids.get(0), ids.get(ids.size() - 1)))) {
      insert.executeUpdate();
    }
  }
}
