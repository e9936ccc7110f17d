package dev.permittable.acl.spring.sample;

import static dev.permittable.acl.rule.Rules.actorIs;
import static dev.permittable.acl.rule.Rules.any;
import static dev.permittable.acl.rule.Rules.attribute;
import static dev.permittable.acl.rule.Rules.hasRole;
import static dev.permittable.acl.rule.Rules.not;
import static dev.permittable.acl.rule.Rules.now;
import static dev.permittable.acl.rule.Rules.signedIn;

import dev.permittable.acl.rule.Fields;
import dev.permittable.acl.rule.Policy;

public class ArticlePolicy implements Policy {
  @Override
  public void define(Routes routes) {
    routes
        .on("articles#show")
        .require(any(attribute("embargo").isNull(), attribute("embargo").atMost(now())));
    routes
        .on("articles#edit")
        .require(not(attribute("locked").is(true)).named("unlocked").refusing("It is \"locked\"."))
        .writable(Fields.only("title"))
        .writable(Fields.allExcept(), hasRole("editor"));
    routes.on("articles#create").writable(Fields.only("title"));
    routes.register(actorIs("author").named("wrote-it"));
    routes.register(signedIn().named("member"));
  }
}
