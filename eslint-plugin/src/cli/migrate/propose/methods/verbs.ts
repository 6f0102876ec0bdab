// The words that make a label, a title or a comment say what a user does.

function wordSet(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}

/** Words that are seldom anything but a command, wherever they stand in a name. */
const COMMANDS = wordSet(`
  accept acknowledge activate add agree allow apply approve assign attach authorize buy cancel choose clear clone close
  collapse configure confirm connect continue convert copy create deactivate decline decrease delete deny deploy deselect
  detach disable discard disconnect dismiss duplicate edit enable expand generate hide increase insert install invite
  join leave manage maximize minimize mute paste pause proceed publish redo refresh reject reload remove rename renew
  reopen reorder resend reset resolve restart restore resume retry revert revoke rotate save send show submit subscribe
  toggle unassign unblock undo unfollow ungroup uninstall unlink unlock unmute unpin unpublish unsubscribe validate`);

/** Words that are a command at the start of a label, and often a noun elsewhere. */
const OPENERS = wordSet(`
  archive ask ban book borrow browse calculate change checkout commit compare complete download empty enter explore export
  fetch filter find finish fix flip follow forget get go import keep launch learn load lock log login logout look make
  mark merge move open order pay pick pin place play post print purchase push react register reply request reserve return
  run scan search see select set share sign signin signout signup skip sort start stop switch sync take try turn update
  upgrade upload use view visit vote withdraw`);

/** The commonest commands of shops and forms in other languages, spelled without accents. */
const FOREIGN = wordSet(`
  abbrechen abmelden absenden akzeptieren anmelden bestatigen entfernen hinzufugen kaufen loschen schliessen senden
  speichern suchen weiter accepter ajouter annuler continuer enregistrer envoyer fermer rechercher supprimer valider
  aceptar agregar anadir buscar cancelar cerrar comprar confirmar continuar eliminar enviar guardar adicionar entrar
  excluir salvar accetta aggiungi annulla cerca elimina invia salva annuleren opslaan toevoegen verwijderen zoeken
  eemalda jatka keeldun kinnita kustuta lisa logi mine noustun osta otsi saada salvesta sulge tuhista`);

export function isCommand(word: string | undefined): boolean {
  return COMMANDS.has(word ?? '');
}

export function isForeignVerb(word: string | undefined): boolean {
  return FOREIGN.has(word ?? '');
}

export function isVerb(word: string | undefined): boolean {
  return isCommand(word) || OPENERS.has(word ?? '') || isForeignVerb(word);
}

/** Before another word, these are as often a noun. */
export const NOUN_AS_WELL = wordSet(
  'book checkout complete empty filter log look order pin play post purchase request return run scan search sort visit vote',
);

/** Commands that send a form. */
export const SENDS =
  /^(add|apply|ask|book|buy|calculate|change|checkout|confirm|connect|continue|create|filter|find|finish|generate|go|import|invite|join|log|login|look|next|ok|order|pay|place|post|publish|register|rename|renew|reply|request|reserve|reset|save|search|send|set|share|sign|signin|signup|start|submit|subscribe|update|upload)$/;

/** Commands that say little without an object. */
export const NEEDS_OBJECT = wordSet(`
  accept add apply assign browse change choose clear close collapse confirm continue copy create delete disable discard dismiss
  edit enable enter expand filter get go hide install leave load log look make manage mark move open order pick place
  react remove reopen reply reset resolve restore see select send set show sign skip sort start stop switch take toggle
  try turn use view`);

/** Names that could be any form's. */
export const ANY_FORM = /^(add|apply|confirm|continue|create|finish|go|next|ok|save|send|set|submit|update)$/;
