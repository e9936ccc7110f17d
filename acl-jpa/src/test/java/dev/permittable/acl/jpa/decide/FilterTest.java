package dev.permittable.acl.jpa.decide;

import static dev.permittable.acl.jpa.decide.Site.EDIT;
import static dev.permittable.acl.jpa.decide.Site.PUBLISH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.permittable.acl.jpa.decide.Site.Article;
import dev.permittable.acl.jpa.decide.Site.Category;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class FilterTest extends SiteContract {
  private Article both;
  private Article editOnly;
  private Article publishOnly;
  private List<Article> articles;

  @BeforeEach
  void share() {
    both = article(1);
    editOnly = article(2);
    publishOnly = article(3);
    articles = List.of(article(4), publishOnly, editOnly, both);
    acl.onAll(List.of(both, editOnly)).allow(EDIT, bob);
    acl.onAll(List.of(both, publishOnly)).allow(PUBLISH, bob);
  }

  @Test
  void keepsTheAllowedEntitiesInTheirOrder() {
    assertThat(acl.as(bob).<Article>filter(EDIT, articles)).containsExactly(editOnly, both);
    assertThat(acl.as(bob).<Article>filter(EDIT, List.of())).isEmpty();
  }

  @Test
  void filterAllDemandsEveryRoute() {
    assertThat(acl.as(bob).<Article>filterAll(List.of(EDIT, PUBLISH), articles))
        .containsExactly(both);
  }

  @Test
  void filterAnyKeepsAnEntityOnceHoweverManyRoutesAllow() {
    assertThat(acl.as(bob).<Article>filterAny(List.of(EDIT, PUBLISH), articles))
        .containsExactly(publishOnly, editOnly, both);
  }

  @Test
  void noRoutesIsAnErrorRatherThanAnAllow() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> acl.as(bob).filterAll(List.of(), articles));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> acl.as(bob).filterAny(List.of(), articles));
  }

  @Test
  void returnsTheObjectsItWasGivenBeTheyProxiesDetachedOrOfMixedTypes() {
    Category category = category(1, null);
    acl.on(category).allow(PUBLISH, bob);
    commit();
    Article proxy = em.getReference(Article.class, 3L);

    List<Object> kept = acl.as(bob).filter(PUBLISH, List.of(proxy, editOnly, category, both));

    assertThat(kept).containsExactly(proxy, category, both);
  }

  @Test
  void anObjectWithoutPermissionsIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> acl.as(bob).filter(EDIT, List.of(both, alice)))
        .withMessageContaining("@Permittable");
  }
}
