package dev.permittable.acl.jpa.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.Permissions;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Maintenance;
import dev.permittable.acl.jpa.support.Contract;
import dev.permittable.acl.jpa.support.Setup;
import jakarta.persistence.EntityManagerFactory;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The snippets of the pages on masks and on operations. */
class EntriesManualTest extends Contract {
  @Override
  protected Setup setup() {
    return Setup.of(Article.class, Page.class, User.class);
  }

  @Test
  void entriesAreReadAndEdited() {
    User bob = unit.persist(new User());
    Page page = unit.persist(new Page());
    unit.run(
        em -> {
          Acl acl = Acl.of(em);
          Permissions permissions = acl.on(page);
          permissions.allow("pages#edit", bob);
          permissions.unset("pages#show"); // hides the mask's allow for everyone
          assertThat(permissions.permission("pages#edit", bob)).isTrue();
          assertThat(acl.as(bob).permission("pages#edit", page)).isTrue();
          assertThat(permissions.permission("pages#show")).isNull();

          permissions.reset("pages#show"); // back to the mask
          assertThat(permissions.permission("pages#show")).isTrue();
          assertThat(em.find(Page.class, page.id).permission("pages#edit", bob)).isTrue();
        });
  }

  @Test
  void maintenanceSeedsRowsThatPredateTheLibrary() {
    database.execute("insert into Article (id) values (1000)");
    EntityManagerFactory factory = unit.factory();
    List<Maintenance.Progress> reports = new ArrayList<>();

    Maintenance maintenance = Maintenance.of(factory).batchSize(500).onProgress(reports::add);
    long missing = maintenance.dryRun().seed(Article.class).written();
    maintenance.seed(Article.class);
    maintenance.reapplyMask(Article.class);
    maintenance.sweep();

    assertThat(missing).isEqualTo(3);
    assertThat(reports).map(Maintenance.Progress::written).startsWith(3L, 3L, 0L);
  }

  @Test
  void manyEntitiesAreEditedAtOnce() {
    User bob = unit.persist(new User());
    List<Article> articles = List.of(unit.persist(new Article()), unit.persist(new Article()));
    unit.run(
        em -> {
          Acl acl = Acl.of(em);
          acl.onAll(articles).deny("articles#show", bob);
          assertThat(acl.as(bob).filter("articles#show", articles)).isEmpty();
        });
  }
}
