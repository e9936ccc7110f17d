package dev.permittable.demo.web;

import static dev.permittable.acl.spring.guard.Refusal.Answer.NOT_FOUND;

import dev.permittable.acl.spring.CurrentActor;
import dev.permittable.acl.spring.guard.OnRefusal;
import dev.permittable.acl.spring.guard.RequireRoute;
import dev.permittable.demo.model.Article;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

/**
 * Takes the dialog of an article's page. What its user may give is for {@code Actor.share} to say.
 */
@Controller
@RequireRoute(value = "articles#show", entity = Article.class)
@OnRefusal(NOT_FOUND)
class ShareDialogController {
  private final Sharing sharing;
  private final CurrentActor currentActor;

  ShareDialogController(Sharing sharing, CurrentActor currentActor) {
    this.sharing = sharing;
    this.currentActor = currentActor;
  }

  @PostMapping("/articles/{id}/shares")
  @Transactional
  String share(@PathVariable("id") Article article, ShareForm form, RedirectAttributes next) {
    if (!sharing.mayShare(article)) {
      throw new ResponseStatusException(HttpStatus.FORBIDDEN);
    }
    sharing.apply(form, article, next);
    return currentActor.get().can("articles#show", article)
        ? "redirect:/articles/{id}"
        : "redirect:/";
  }
}
