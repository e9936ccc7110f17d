package dev.permittable.demo.model;

import static dev.permittable.acl.rule.Rules.any;
import static dev.permittable.acl.rule.Rules.attribute;
import static dev.permittable.acl.rule.Rules.hasRole;
import static dev.permittable.acl.rule.Rules.signedIn;

import dev.permittable.acl.rule.Fields;
import dev.permittable.acl.rule.Policy;
import dev.permittable.acl.rule.Rule;

/** What entries cannot say: a lock stops even the author, and only editors feature or lock. */
public final class ArticlePolicy implements Policy {
  @Override
  public void define(Routes routes) {
    Rule editor = hasRole("editor");
    Rule unlocked =
        any(attribute("locked").is(false), editor)
            .named("unlocked")
            .refusing("An editor has locked this article.");

    routes.on("articles#edit", "articles#destroy").require(unlocked);
    routes
        .on("articles#edit")
        .writable(Fields.only("title", "body"))
        .writable(Fields.only("featured", "locked"), editor);
    routes
        .on("comments#create")
        .require(signedIn().named("signed in").refusing("Sign in to join the conversation."))
        .require(unlocked);
  }
}
