package dev.permittable.bench;

import dev.permittable.acl.jpa.Actor;
import dev.permittable.bench.Entities.Article;
import dev.permittable.bench.Entities.Listed;
import java.util.List;

/** JPQL through {@code actor.restrict}, beside the same query written with {@code actor.where}. */
final class RestrictedWorkloads {
  private static final String WHERE = "actor-where";

  private RestrictedWorkloads() {}

  static List<Workload> all() {
    return List.of(
        page("restricted-sparse-page", Entities.EDIT),
        page("restricted-dense-page", Entities.SHOW),
        new Workload(
            "restricted-sparse-count", List.of(Workload.OURS, WHERE), RestrictedWorkloads::count));
  }

  private static Workload page(String name, String route) {
    return new Workload(
        name,
        List.of(Workload.OURS, WHERE),
        stage -> {
          WithPermittable library = (WithPermittable) stage.contender();
          return new Workload.Prepared(
              () ->
                  stage.name().equals(WHERE)
                      ? library.newest(route)
                      : newest(library.actor(), route),
              stage.once(() -> stage.data().newest(n -> stage.data().may(route, n))));
        });
  }

  private static List<Long> newest(Actor actor, String route) {
    return actor
        .restrict(Article.class, route)
        .createQuery("select a from Article a order by a.published desc", Article.class)
        .setMaxResults(Data.PAGE)
        .getResultList()
        .stream()
        .map(Listed::published)
        .toList();
  }

  private static Workload.Prepared count(Workload.Stage stage) {
    WithPermittable library = (WithPermittable) stage.contender();
    return new Workload.Prepared(
        () ->
            stage.name().equals(WHERE)
                ? library.count(Entities.EDIT)
                : library
                    .actor()
                    .restrict(Article.class, Entities.EDIT)
                    .createQuery("select count(a) from Article a", Long.class)
                    .getSingleResult(),
        stage.once(() -> stage.data().count(Entities.EDIT)));
  }
}
