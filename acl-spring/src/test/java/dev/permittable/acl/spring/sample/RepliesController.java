package dev.permittable.acl.spring.sample;

import dev.permittable.acl.spring.guard.Guarded;
import dev.permittable.acl.spring.guard.RequireRoute;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Guarded(resource = "comments")
@RequestMapping("/articles/{articleId}/comments")
class RepliesController {
  record CommentForm(String text, Boolean pinned, Long article) {}

  @PostMapping
  @RequireRoute(type = Comment.class, parent = "articleId")
  String create(CommentForm form) {
    return form.text();
  }

  @GetMapping("/{id}")
  @RequireRoute(value = "articles#show", entity = Comment.class, parent = "articleId")
  String show() {
    return "comment";
  }

  @GetMapping("/moderation")
  @RequireRoute(value = "articles#show", entity = Article.class, id = "articleId")
  @RequireRoute(value = "articles#edit", entity = Article.class, id = "articleId")
  String moderate() {
    return "moderation";
  }
}
