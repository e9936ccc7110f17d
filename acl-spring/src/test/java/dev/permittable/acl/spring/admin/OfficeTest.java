package dev.permittable.acl.spring.admin;

import static dev.permittable.acl.spring.admin.Office.MANAGE;

import dev.permittable.acl.Permission;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.spring.admin.Office.Article;
import dev.permittable.acl.spring.admin.Office.Folder;
import dev.permittable.acl.spring.admin.Office.Person;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * A running server with Spring Security's CSRF protection off. Ada manages everything, Ann wrote
 * article 1 and so manages it, Eve is an editor, and Bob has no rights.
 */
@SpringBootTest(
    classes = Office.class,
    webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
    properties = {
      "permittable.admin.enabled=true",
      "permittable.subject-types=oidc",
      "server.address=127.0.0.1",
      "spring.liquibase.enabled=false",
      "spring.jpa.hibernate.ddl-auto=create",
      "spring.main.banner-mode=off",
      "logging.level.root=warn"
    })
abstract class OfficeTest {
  static final String ARTICLE = "/admin/acl/entity?type=Article&id=1";
  static final Subject ANN = Subject.of("User", "2");
  static final Subject BOB = Subject.of("User", "3");
  static final Subject EVE = Subject.of("User", "4");

  @Autowired Acl acl;
  @PersistenceContext EntityManager entityManager;
  @Autowired private PlatformTransactionManager transactions;

  @Value("${local.server.port}")
  private int port;

  Browser ada;
  Browser ann;

  @BeforeEach
  void fill() {
    run(
        () -> {
          for (String type : List.of("Footnote", "Visitor", "Desk", "Article", "Folder", "User")) {
            entityManager
                .createQuery("select e from " + type + " e", Object.class)
                .getResultList()
                .forEach(entityManager::remove);
          }
          entityManager.flush();
          acl.roles().list(0, 1000).forEach(role -> acl.roles().delete(role.name()));
          acl.roles().actions(0, 1000).forEach(action -> acl.roles().deleteAction(action.name()));
        });
    run(
        () -> {
          Person admin = new Person(1, "ada", "Ada Admin");
          Person author = new Person(2, "ann", "Ann Author");
          Person editor = new Person(4, "eve", "Eve Editor");
          Folder folder = new Folder("Mergers");
          acl.roles().create("staff");
          acl.roles().create("editor");
          List.of(
                  admin,
                  author,
                  new Person(3, "bob", "Bob Reader"),
                  editor,
                  folder,
                  new Article(1, "Hello", author, folder),
                  new Article(2, "Layoffs", admin, folder))
              .forEach(entityManager::persist);
          acl.roles().grant("staff", MANAGE);
          acl.roles().assign(admin, "staff");
          acl.roles().assign(editor, "editor");
        });
    ada = browser("ada");
    ann = browser("ann");
  }

  Browser browser(String user) {
    return new Browser(port, user);
  }

  void run(Runnable work) {
    new TransactionTemplate(transactions).executeWithoutResult(status -> work.run());
  }

  <T> T call(Supplier<T> work) {
    return new TransactionTemplate(transactions).execute(status -> work.get());
  }

  Article article() {
    return entityManager.find(Article.class, 1L);
  }

  boolean can(Subject subject, String route) {
    return call(() -> acl.as(subject).can(route, article()));
  }

  /** The entries of article 1 that someone has set. */
  List<String> edited() {
    List<String> edited = new ArrayList<>();
    run(
        () ->
            acl.on(article())
                .forEach(
                    entry -> {
                      if (entry.origin() == Permission.Origin.EDITED) {
                        edited.add(entry.route() + ' ' + entry.subject() + ' ' + entry.value());
                      }
                    }));
    return edited;
  }

  static String cell(Object subject, String route) {
    return "tr[data-subject='" + subject + "'] td[data-route='" + route + "']";
  }
}
