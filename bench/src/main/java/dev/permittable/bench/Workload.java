package dev.permittable.bench;

import static dev.permittable.bench.Entities.EDIT;
import static dev.permittable.bench.Entities.SHOW;

import dev.permittable.bench.Entities.Article;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hibernate.Session;

/**
 * One thing to measure. Preparing it, in a transaction that has begun, is not timed; it gives the
 * call that is, and the answer which that call must return.
 */
record Workload(String name, List<String> contenders, Preparation preparation) {
  interface Call {
    Object run() throws SQLException;
  }

  record Prepared(Call call, Object expected) {}

  /** The contender and its data, with a source of articles that it holds. */
  record Stage(
      Session session,
      String name,
      Contender contender,
      Data data,
      Random random,
      Map<String, Object> answers) {
    long anyNumber(int span) {
      return 1L
          + random.nextInt(
              (contender instanceof WithCasbin ? WithCasbin.ARTICLES : data.entities()) - span + 1);
    }

    /** Works out an expected answer once. */
    Object once(Supplier<Object> answer) {
      return answers.computeIfAbsent("", key -> answer.get());
    }

    WithPermittable ours() {
      return (WithPermittable) contender;
    }
  }

  interface Preparation {
    Prepared prepare(Stage stage) throws SQLException;
  }

  static final String OURS = "permittable";
  static final String SPRING = "spring-acl";
  static final String CASBIN = "jcasbin";
  static final String JDBC = "jdbc";

  static final String REPEAT = "repeat-check";
  static final String NEXT_TRANSACTION = "next-transaction-check";
  static final String SEED = "seed";

  /** Persisting the same articles with no entries, which is subtracted from {@link #SEED}. */
  static final Workload BASELINE =
      new Workload(
          "baseline",
          List.of(OURS),
          stage -> new Prepared(() -> Contender.persistPlain(stage.session(), 100).size(), 100));

  static final List<Workload> FLAT =
      List.of(
          new Workload(
              "cold-check",
              List.of(OURS, SPRING, CASBIN, JDBC),
              stage -> check(stage, stage.anyNumber(1))),
          new Workload(REPEAT, List.of(OURS, SPRING, CASBIN), stage -> check(stage, 1)),
          new Workload(NEXT_TRANSACTION, List.of(OURS, SPRING), stage -> check(stage, 1)),
          new Workload("page-checks", List.of(OURS, SPRING, CASBIN, JDBC), Workload::pageChecks),
          new Workload("sparse-page", List.of(OURS, SPRING, JDBC), stage -> page(stage, EDIT)),
          new Workload("sparse-count", List.of(OURS, JDBC), stage -> count(stage, EDIT)),
          new Workload("dense-page", List.of(OURS, SPRING, JDBC), stage -> page(stage, SHOW)),
          new Workload("dense-count", List.of(OURS, JDBC), stage -> count(stage, SHOW)),
          new Workload(SEED, List.of(OURS, SPRING, JDBC), Workload::seed),
          new Workload("shared-check", List.of(OURS), stage -> check(stage, Data.SHARED)),
          new Workload("nested-check", List.of(OURS), Workload::nestedCheck),
          new Workload(
              "nested-page",
              List.of(OURS),
              stage ->
                  new Prepared(
                      () -> stage.ours().newest(EDIT, Entities.Post.class),
                      stage.once(() -> stage.data().newest(stage.data()::mayEditPost)))),
          new Workload(
              "uuid-page",
              List.of(OURS),
              stage ->
                  new Prepared(
                      () -> stage.ours().newest(EDIT, Entities.Document.class),
                      stage.once(() -> stage.data().newest(n -> stage.data().may(EDIT, n))))));

  static final List<Workload> ALL =
      Stream.of(FLAT, RestrictedWorkloads.all(), WideWorkloads.all())
          .flatMap(List::stream)
          .toList();

  static Workload named(String name) {
    return ALL.stream().filter(workload -> workload.name.equals(name)).findFirst().orElse(BASELINE);
  }

  private static Prepared check(Stage stage, long number) {
    // A request has loaded its user, as Spring's has its authentication.
    stage.session().find(Entities.User.class, Data.ME);
    Article article = stage.session().find(Article.class, number);
    return new Prepared(() -> stage.contender().can(EDIT, article), stage.data().may(EDIT, number));
  }

  private static Prepared pageChecks(Stage stage) {
    long first = stage.anyNumber(50);
    List<Article> articles =
        stage
            .session()
            .createSelectionQuery(
                "from Article where id between ?1 and ?2 order by id", Article.class)
            .setParameter(1, first)
            .setParameter(2, first + 49)
            .getResultList();
    return new Prepared(
        () -> stage.contender().canEach(articles),
        LongStream.range(first, first + 50)
            .boxed()
            .flatMap(n -> Entities.ROUTES.stream().map(route -> stage.data().may(route, n)))
            .toList());
  }

  private static Prepared page(Stage stage, String route) {
    return new Prepared(
        () -> ((Contender.Stored) stage.contender()).newest(route),
        stage.once(() -> stage.data().newest(n -> stage.data().may(route, n))));
  }

  private static Prepared count(Stage stage, String route) {
    return new Prepared(
        () -> ((Contender.Counting) stage.contender()).count(route),
        stage.once(() -> stage.data().count(route)));
  }

  private static Prepared seed(Stage stage) {
    return new Prepared(
        () -> {
          ((Contender.Stored) stage.contender()).seed(100);
          return stage.session().getStatistics().getEntityCount();
        },
        100);
  }

  /** The post's section and site are not loaded, so the check pays for them. */
  private static Prepared nestedCheck(Stage stage) {
    long number = stage.anyNumber(1);
    Entities.Post post = stage.session().find(Entities.Post.class, number);
    return new Prepared(
        () -> stage.ours().actor().can(EDIT, post), stage.data().mayEditPost(number));
  }
}
