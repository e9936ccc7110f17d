package dev.permittable.acl.jpa.decide;

import static dev.permittable.acl.rule.Rules.attribute;
import static dev.permittable.acl.rule.Rules.signedIn;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.fixture.Routes;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.rule.Policy;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import org.junit.jupiter.api.Test;

/** What the manual warns of. */
class SurprisesTest extends InTransaction {
  private static final Subject VIEWER = Subject.of("oidc", "viewer");
  private static final Subject EDITOR = Subject.of("oidc", "editor");

  @Entity(name = "Post")
  @Permittable(
      policy = Publishing.class,
      masks = {
        @Mask(
            route = "posts#edit",
            implies = {"posts#view", "posts#preview"}),
        @Mask(route = "posts#view", implies = "posts#show"),
        @Mask(route = "posts#comment")
      })
  static class Post {
    @Id long id;
    boolean published;
  }

  static class Publishing implements Policy {
    @Override
    public void define(Routes routes) {
      routes.on("posts#view").require(attribute("published").is(true));
      routes.on("posts#comment").allow(signedIn());
    }
  }

  @Override
  protected Setup setup() {
    return Setup.of(Post.class);
  }

  private Post post(long id, boolean published) {
    Post post = new Post();
    post.id = id;
    post.published = published;
    acl.on(post).allow("posts#view", VIEWER);
    acl.on(post).allow("posts#edit", EDITOR);
    return save(post);
  }

  @Test
  void aRequiredRuleHoldsForItsOwnRouteAndForNoLevelBelow() {
    Post draft = post(1, false);
    Post published = post(2, true);
    assertAllowed(acl.as(VIEWER), "posts#show", Post.class, draft, published);
    assertAllowed(acl.as(VIEWER), "posts#view", Post.class, published);
    assertAllowed(acl.as(VIEWER), "posts#preview", Post.class);
    assertAllowed(acl.as(EDITOR), "posts#view", Post.class, published);
    assertAllowed(acl.as(EDITOR), "posts#preview", Post.class, draft, published);
  }

  @Test
  void aLinkIsSignedInAndNamedInReasons() {
    Post post = post(1, true);
    Actor link = acl.as(Subject.of("link", "abc"));
    assertAllowed(link, "posts#comment", Post.class, post);
    assertAllowed(acl.anonymous(), "posts#comment", Post.class);
    assertThat(link.explain("posts#edit", post).reason()).startsWith("link:abc may not");
  }
}
