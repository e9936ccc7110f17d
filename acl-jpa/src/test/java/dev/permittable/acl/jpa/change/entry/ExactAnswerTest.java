package dev.permittable.acl.jpa.change.entry;

import static dev.permittable.acl.Permission.Origin.EDITED;
import static dev.permittable.acl.Permission.Origin.SEEDED;
import static dev.permittable.acl.jpa.fixture.Routes.COMMENT;
import static dev.permittable.acl.jpa.fixture.Routes.DESTROY;
import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static dev.permittable.acl.jpa.fixture.Routes.PUBLISH;
import static dev.permittable.acl.jpa.fixture.Routes.SHOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.permittable.acl.Permissions;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Catalog;
import dev.permittable.acl.jpa.fixture.Article;
import dev.permittable.acl.jpa.fixture.Blog;
import dev.permittable.acl.jpa.fixture.Team;
import dev.permittable.acl.jpa.fixture.User;
import dev.permittable.acl.jpa.support.Contract;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Stored;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ExactAnswerTest extends Contract {
  private final User admin = new User(1);
  private final User bob = new User(2);
  private final User banned = new User(3);
  private Article article;

  @Override
  protected Setup setup() {
    return Blog.setup();
  }

  @BeforeEach
  void createArticle() {
    unit.run(em -> List.of(admin, bob, banned).forEach(em::persist));
    article = new Article();
    article.author = bob;
    unit.persist(article);
  }

  @Test
  void theEntityAndTheAclGiveTheMasksAnswers() {
    unit.run(
        em -> {
          Article loaded = em.find(Article.class, article.id);
          assertThat(loaded.permission(SHOW)).isTrue();
          assertThat(loaded.permission(DESTROY)).isFalse();
          assertThat(loaded.permission(DESTROY, admin)).isTrue();
          assertThat(loaded.permission(COMMENT, banned)).isFalse();
          assertThat(loaded.permission(PUBLISH)).isNull();
          Permissions viaAcl = Acl.of(em).on(loaded);
          assertThat(viaAcl.permission(DESTROY)).isFalse();
          assertThat(viaAcl.permission(DESTROY, admin)).isTrue();
          viaAcl.allow(PUBLISH);
          assertThat(loaded.getPermissions().permission(PUBLISH)).isTrue();
        });
  }

  @Test
  void anAnswerConsultsNeitherEveryoneNorRolesNorTheOwner() {
    unit.run(
        em -> {
          Acl acl = Acl.of(em);
          acl.roles().create("editor");
          acl.roles().assign(bob, "editor");
          assertThat(acl.as(bob).can(EDIT, article)).isTrue();
          assertThat(acl.on(article).permission(EDIT, bob)).isNull();
          assertThat(acl.on(article).permission(SHOW, bob)).isNull();
          assertThat(acl.on(article).permission(SHOW, null)).isNull();
          assertThat(acl.on(article).permission(EDIT, Subject.role("editor"))).isTrue();
        });
  }

  @Test
  void theSameQuestionCanBeAskedFromTheSubjectsSide() {
    unit.run(
        em -> {
          Acl acl = Acl.of(em);
          assertThat(acl.as(admin).permission(DESTROY, article)).isTrue();
          assertThat(acl.as(banned).permission(COMMENT, article)).isFalse();
          assertThat(acl.as(bob).permission(SHOW, article)).isNull();
          assertThat(acl.anonymous().permission(SHOW, article)).isNull();
        });
  }

  @Test
  void anEntityAndItsTypeAndIdAreOneSubject() {
    edit(permissions -> permissions.allow(PUBLISH, Subject.of("User", "2")));
    edit(permissions -> assertThat(permissions.permission(PUBLISH, bob)).isTrue());
    edit(permissions -> permissions.deny(PUBLISH, bob));
    edit(p -> assertThat(p.permission(PUBLISH, Subject.of("User", "2"))).isFalse());
    assertThat(Stored.entries(database)).isEqualTo(Article.SEEDS + 1);
  }

  @Test
  void subjectsOfDifferentTypesDoNotShareAnId() {
    Team team = unit.persist(new Team(2));
    edit(permissions -> permissions.allow(PUBLISH, Subject.of("oidc", "2")));
    edit(
        permissions -> {
          assertThat(permissions.permission(PUBLISH, Subject.of("oidc", "2"))).isTrue();
          assertThat(permissions.permission(PUBLISH, bob)).isNull();
          assertThat(permissions.permission(PUBLISH, team)).isNull();
          assertThat(permissions.permission(PUBLISH, Subject.role("2"))).isNull();
        });
  }

  @Test
  void unsetHidesTheMaskAndResetBringsItBack() {
    edit(permissions -> permissions.unset(SHOW));
    edit(permissions -> permissions.unset(EDIT, admin));
    edit(
        permissions -> {
          assertThat(permissions.permission(SHOW)).isNull();
          assertThat(permissions.permission(EDIT, admin)).isNull();
          permissions.reset(SHOW);
          permissions.reset(EDIT, admin);
        });
    edit(
        permissions -> {
          assertThat(permissions.permission(SHOW)).isTrue();
          assertThat(permissions.permission(EDIT, admin)).isTrue();
        });
  }

  @Test
  void resetAllReturnsOneEntityToItsMask() {
    Article other = unit.persist(new Article());
    unit.run(em -> Acl.of(em).on(other).deny(SHOW));
    edit(
        permissions -> {
          permissions.deny(SHOW);
          permissions.allow(PUBLISH, bob);
          permissions.unset(COMMENT, banned);
        });
    edit(Permissions::resetAll);
    edit(
        permissions ->
            assertThat(permissions)
                .hasSize(Article.SEEDS)
                .allSatisfy(entry -> assertThat(entry.value()).isEqualTo(entry.maskValue()))
                .noneMatch(entry -> entry.origin() == EDITED));
    unit.run(em -> assertThat(Acl.of(em).on(other).permission(SHOW)).isFalse());
  }

  @Test
  void anUndeclaredRouteHasNoAnswerAndTakesNoWrite() {
    edit(
        permissions -> {
          for (String route : List.of("article#edit", "Articles#show", "articles#show ", "")) {
            assertThat(permissions.permission(route)).isNull();
            assertThatIllegalArgumentException().isThrownBy(() -> permissions.allow(route));
          }
          assertThatIllegalArgumentException()
              .isThrownBy(() -> permissions.deny("article#edit", bob))
              .withMessageContainingAll("Article", "\"article#edit\"", "\"articles#edit\"");
        });
    assertThat(Stored.entries(database)).isEqualTo(Article.SEEDS);
  }

  @Test
  void aWriteRefusesWhatIsNoSubject() {
    edit(
        permissions -> {
          for (Object subject : Arrays.asList(null, "User:2", 2L, article, new User(99))) {
            assertThatIllegalArgumentException().isThrownBy(() -> permissions.allow(EDIT, subject));
            assertThatIllegalArgumentException().isThrownBy(() -> permissions.deny(SHOW, subject));
            assertThatIllegalArgumentException().isThrownBy(() -> permissions.unset(SHOW, subject));
          }
          assertThatIllegalArgumentException().isThrownBy(() -> permissions.reset(EDIT, null));
          assertThatIllegalArgumentException()
              .isThrownBy(() -> permissions.permission(EDIT, "User:1"));
        });
    edit(p -> assertThat(p).hasSize(Article.SEEDS).allMatch(entry -> entry.origin() == SEEDED));
  }

  @Test
  void onlyAPermittableEntityHasPermissions() {
    unit.run(
        em ->
            assertThatIllegalArgumentException()
                .isThrownBy(() -> Acl.of(em).on(bob))
                .withMessageContainingAll("User", "@Permittable"));
  }

  @Test
  void aClassTellsItsRoutesInTheOrderOfItsMasks() {
    List<String> routes = List.of(SHOW, EDIT, DESTROY, COMMENT, PUBLISH);
    assertThat(Catalog.of(unit.factory()).routes(Article.class)).containsExactlyElementsOf(routes);
    edit(permissions -> assertThat(permissions.routes()).containsExactlyElementsOf(routes));
  }

  private void edit(Consumer<Permissions> work) {
    unit.run(em -> work.accept(Acl.of(em).on(em.find(Article.class, article.id))));
  }
}
