package dev.permittable.bench;

import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.bench.WideData.Reach;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hibernate.Session;
import org.jspecify.annotations.Nullable;

/** Lists for actors who reach much through a parent, and the question of who may read. */
final class WideWorkloads {
  static final String CLIMBING = "jdbc-climbing";
  static final String DESCENDING = "jdbc-descending";

  /** The library, with JPQL through a view in the place of {@code actor.where}. */
  private static final String VIEW = "permittable-view";

  private WideWorkloads() {}

  static List<Workload> all() {
    List<Workload> all = new ArrayList<>();
    for (boolean tree : List.of(true, false)) {
      String leaf = tree ? "file" : "task";
      all.add(
          list(leaf + "s-of-parent", tree, Reach.ALL, data -> (long) data.parents() - 1, CLIMBING));
      all.add(list(leaf + "-page", tree, Reach.ALL, null, VIEW, CLIMBING));
      // Hand-written SQL takes seconds in the direction that is left out.
      all.add(list(leaf + "-page" + Reach.THIRD.suffix, tree, Reach.THIRD, null, CLIMBING));
      all.add(
          list(
              leaf + "-page" + Reach.HUNDREDTH.suffix,
              tree,
              Reach.HUNDREDTH,
              null,
              CLIMBING,
              DESCENDING));
      all.add(list(leaf + "-page" + Reach.FEW.suffix, tree, Reach.FEW, null, DESCENDING));
    }
    all.add(sheets("sheet-page", Reach.ALL));
    all.add(sheets("sheet-page" + Reach.FEW.suffix, Reach.FEW));
    all.add(sheets("sheet-page-narrow", Reach.ONE_PARENT));
    all.add(list("one-project", false, Reach.ONE_PARENT, null, DESCENDING));
    all.add(list("deep-folder", true, Reach.ALL, WideData::deepest, CLIMBING));
    all.add(new Workload("who-can", List.of(Workload.OURS, Workload.JDBC), WideWorkloads::whoCan));
    return all;
  }

  /** Each sheet is in two folders. */
  private static Workload sheets(String name, Reach reach) {
    return new Workload(
        name,
        List.of(VIEW),
        stage -> {
          WideData data = new WideData(stage.data().entities());
          return new Workload.Prepared(
              () -> newest(stage, reach, WideEntities.Sheet.class, null),
              stage.once(
                  () ->
                      stage
                          .data()
                          .newest(
                              leaf ->
                                  data.reaches(reach, true, leaf)
                                      || data.reaches(reach, true, leaf - 1))));
        });
  }

  private static Workload list(
      String name,
      boolean tree,
      Reach reach,
      @Nullable Function<WideData, Long> parentOf,
      String... others) {
    Class<? extends Entities.Listed> leaves =
        tree ? WideEntities.File.class : WideEntities.Task.class;
    return new Workload(
        name,
        Stream.concat(Stream.of(Workload.OURS), Stream.of(others)).toList(),
        stage -> {
          WideData data = new WideData(stage.data().entities());
          if (stage.contender() instanceof WithJdbc other && other.jdbc().target().isPostgreSql()) {
            // Compiling would take longer than the query. Only the library pays for saying so.
            other.jdbc().query("select set_config('jit', 'off', true)", List.of(), row -> "");
          }
          Long parent = parentOf == null ? null : parentOf.apply(data);
          return new Workload.Prepared(
              () ->
                  stage.contender() instanceof WithJdbc jdbc
                      ? new WideSql(jdbc.jdbc(), reach.user)
                          .newest(tree, stage.name().equals(CLIMBING), parent)
                      : newest(stage, reach, leaves, parent),
              stage.once(
                  () ->
                      parent != null
                          ? data.leavesOf(parent)
                          : stage.data().newest(leaf -> data.reaches(reach, tree, leaf))));
        });
  }

  private static <T extends Entities.Listed> List<Long> newest(
      Workload.Stage stage, Reach reach, Class<T> type, @Nullable Long parent) {
    Session session = stage.session();
    Actor actor = Acl.of(session).as(session.getReference(Entities.User.class, reach.user));
    if (stage.name().equals(VIEW)) {
      return published(
          actor
              .restrict(type, WideEntities.READ)
              .createQuery("from " + type.getSimpleName() + " order by published desc", type));
    }
    CriteriaBuilder builder = session.getCriteriaBuilder();
    CriteriaQuery<T> query = builder.createQuery(type);
    Root<T> root = query.from(type);
    Predicate allowed = actor.where(WideEntities.READ, root, query);
    query
        .where(
            parent == null
                ? allowed
                : builder.and(builder.equal(root.get("parent").get("id"), parent), allowed))
        .orderBy(builder.desc(root.get("published")));
    return published(session.createQuery(query));
  }

  private static List<Long> published(TypedQuery<? extends Entities.Listed> query) {
    return query.setMaxResults(Data.PAGE).getResultList().stream()
        .map(Entities.Listed::published)
        .toList();
  }

  /** The file is loaded, and its folders are not. */
  private static Workload.Prepared whoCan(Workload.Stage stage) {
    WideEntities.File file = stage.session().find(WideEntities.File.class, WideData.SHARED_FILE);
    return new Workload.Prepared(
        () ->
            stage.contender() instanceof WithJdbc jdbc
                ? WideSql.readers(jdbc.jdbc(), file.id)
                : Acl.of(stage.session())
                    .whoCan(WideEntities.READ, file, Entities.User.class, 0, Data.PAGE)
                    .stream()
                    .map(user -> user.id)
                    .toList(),
        stage.once(() -> new WideData(stage.data().entities()).readersOfSharedFile()));
  }
}
