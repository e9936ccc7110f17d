package dev.permittable.demo.web;

import dev.permittable.acl.Decision;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.demo.model.Article;
import java.util.List;

/** One decision, as a page shows it. A real site would keep the reasons from its readers. */
public record Answer(String label, Decision decision) {
  static List<Answer> all(Actor actor, Article article) {
    return List.of(
        new Answer("Read", actor.explain("articles#show", article)),
        new Answer("Comment", actor.explain("comments#create", article)),
        new Answer("Edit", actor.explain("articles#edit", article)));
  }
}
