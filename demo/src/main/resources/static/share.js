const dialog = document.getElementById('share-dialog');
document.getElementById('open-share').addEventListener('click', () => dialog.showModal());
if (dialog.dataset.reopen === 'true') {
  dialog.showModal();
}
