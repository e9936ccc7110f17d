package dev.permittable.demo.web;

import dev.permittable.acl.spring.guard.RequireRoute;
import dev.permittable.demo.model.Article;
import dev.permittable.demo.model.Comment;
import dev.permittable.demo.model.CommentRepository;
import java.security.Principal;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

@Controller
@RequestMapping("/articles/{articleId}/comments")
@RequireRoute(value = "articles#show", entity = Article.class, id = "articleId")
final class CommentsController {
  private static final int LONGEST = 1000;

  private final CommentRepository comments;
  private final Viewer viewer;

  CommentsController(CommentRepository comments, Viewer viewer) {
    this.comments = comments;
    this.viewer = viewer;
  }

  @PostMapping
  @RequireRoute(type = Comment.class, parent = "articleId")
  String create(
      @PathVariable("articleId") Article article,
      @RequestParam String text,
      Principal principal,
      RedirectAttributes next) {
    if (text.isBlank() || text.length() > LONGEST) {
      next.addFlashAttribute("commentError", "Write between 1 and 1,000 characters.");
      next.addFlashAttribute("commentText", text);
    } else {
      comments.save(new Comment(article, viewer.signedIn(principal), text.strip()));
    }
    return "redirect:/articles/{articleId}#comments";
  }

  @PostMapping("/{id}/delete")
  @RequireRoute(entity = Comment.class, parent = "articleId")
  String destroy(@PathVariable("id") Comment comment) {
    comments.delete(comment);
    return "redirect:/articles/{articleId}#comments";
  }
}
