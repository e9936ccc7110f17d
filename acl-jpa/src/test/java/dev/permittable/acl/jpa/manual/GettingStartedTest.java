package dev.permittable.acl.jpa.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import jakarta.persistence.EntityManager;
import java.util.List;
import liquibase.command.CommandScope;
import org.hibernate.SessionFactory;
import org.hibernate.cfg.Configuration;
import org.junit.jupiter.api.Test;

class GettingStartedTest {
  @Test
  void theReadmeGivesTheAnswersItShows() throws Exception {
    String url = "jdbc:h2:mem:blog;DB_CLOSE_DELAY=-1";
    new CommandScope("update")
        .addArgumentValue("changelogFile", "changelog.xml")
        .addArgumentValue("url", url)
        .execute();
    SessionFactory factory =
        new Configuration()
            .addAnnotatedClass(Article.class)
            .addAnnotatedClass(User.class)
            .setProperty("jakarta.persistence.jdbc.url", url)
            .setProperty("hibernate.hbm2ddl.auto", "update")
            .buildSessionFactory();
    try (factory) {
      factory.inTransaction(GettingStartedTest::ask);
    }
  }

  private static void ask(EntityManager em) {
    User alice = new User();
    User bob = new User();
    em.persist(alice);
    em.persist(bob);
    Article article = new Article();

    em.persist(article);
    article.getPermissions().allow("articles#destroy", alice);

    Boolean forEveryone = article.permission("articles#destroy"); // FALSE
    Boolean forAlice = article.permission("articles#destroy", alice); // TRUE
    Boolean forBob = article.permission("articles#destroy", bob); // null: he has no entry

    Actor actor = Acl.of(em).as(alice);
    boolean allowed = actor.can("articles#destroy", article); // also weighs roles, rules, parents
    List<Article> page =
        actor.query("articles#destroy", Article.class).setMaxResults(20).getResultList();

    EntityManager view = actor.restrict(Article.class, "articles#destroy");
    long count = view.createQuery("select count(a) from Article a", Long.class).getSingleResult();
    Article found = view.find(Article.class, article.id); // null unless allowed

    assertThat(count).isEqualTo(1);
    assertThat(found).isSameAs(article);
    assertThat(
            Acl.of(em)
                .as(bob)
                .restrict(Article.class, "articles#destroy")
                .find(Article.class, article.id))
        .isNull();
    assertThat(forEveryone).isFalse();
    assertThat(forAlice).isTrue();
    assertThat(forBob).isNull();
    assertThat(allowed).isTrue();
    assertThat(page).containsExactly(article);
  }
}
