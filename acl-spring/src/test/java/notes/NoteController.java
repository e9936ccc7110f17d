package notes;

import java.util.List;
import java.util.Optional;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
record NoteController(Notes notes, Notebooks notebooks) {
  record Form(String text, String remark, Boolean locked) {}

  @GetMapping("/notes")
  List<Note> search(@RequestParam(defaultValue = "") String text) {
    return notes.findByTextContaining(text);
  }

  @PostMapping("/notebooks/{id}/notes")
  ResponseEntity<Note> create(@PathVariable long id, @RequestBody Form form) {
    Note note = new Note();
    note.notebook = notebooks.findById(id).orElse(null);
    return note.notebook == null
        ? ResponseEntity.notFound().build()
        : ResponseEntity.ok(save(note, form));
  }

  @PatchMapping("/notes/{id}")
  ResponseEntity<Note> change(@PathVariable long id, @RequestBody Form form) {
    return ResponseEntity.of(notes.findById(id).map(note -> save(note, form)));
  }

  private Note save(Note note, Form form) {
    Optional.ofNullable(form.text()).ifPresent(text -> note.text = text);
    Optional.ofNullable(form.remark()).ifPresent(remark -> note.remark = remark);
    Optional.ofNullable(form.locked()).ifPresent(locked -> note.locked = locked);
    return notes.save(note);
  }
}
