//! The functions that the inbox calls. The peers' crate includes this file too, so that every engine runs the same code.

use std::fmt::{self, Display};

/// The language of one request.
#[derive(Clone, Copy)]
pub enum Locale {
    English,
    French,
}

impl Locale {
    pub fn of(language: &str) -> Self {
        if language == "fr" { Self::French } else { Self::English }
    }

    /// The message, or else its key.
    pub fn t(self, key: &str) -> &str {
        let translations = match key {
            "footer.about" => ["About", "À propos"],
            "footer.help" => ["Help", "Aide"],
            "footer.privacy" => ["Privacy policy", "Politique de confidentialité"],
            "item.by" => ["Posted by", "Publié par"],
            "item.comments" => ["comments", "commentaires"],
            "item.confirm" => ["Keep this article for later?", "Garder cet article pour plus tard ?"],
            "item.quiet" => ["No comments yet", "Pas encore de commentaires"],
            "item.source" => ["Original", "Original"],
            "item.source.hint" => ["Read it on the author's site", "Lire sur le site de l'auteur"],
            "item.star" => ["Star", "Favori"],
            "keys.close" => ["Close", "Fermer"],
            "keys.next" => ["Go to the next article", "Aller à l'article suivant"],
            "keys.open" => ["Open the article", "Ouvrir l'article"],
            "keys.previous" => ["Go to the previous article", "Aller à l'article précédent"],
            "keys.title" => ["Keyboard shortcuts", "Raccourcis clavier"],
            "nav.admin" => ["Administration", "Administration"],
            "nav.history" => ["History", "Historique"],
            "nav.inbox" => ["Inbox", "Boîte de réception"],
            "nav.logout" => ["Sign out", "Se déconnecter"],
            "nav.main" => ["Main menu", "Menu principal"],
            "nav.settings" => ["Settings", "Réglages"],
            "nav.skip" => ["Skip to content", "Aller au contenu"],
            "nav.starred" => ["Starred", "Favoris"],
            "nav.unread" => ["unread", "non lus"],
            "search.hint" => ["Search titles & authors", "Chercher un titre ou un auteur"],
            "search.submit" => ["Search", "Chercher"],
            "site.description" => ["Everything you follow, in one place", "Tout ce que vous suivez, au même endroit"],
            "site.feed" => ["Your feed", "Votre flux"],
            "site.name" => ["Reader", "Lecteur"],
            _ => return key,
        };
        translations[self as usize]
    }
}

pub fn route(name: &str, id: u64) -> impl Display {
    fmt::from_fn(move |out| write!(out, "/app/{name}/{id}"))
}

/// [`route`] as it is often written, with an allocation for each call.
pub fn route_string(name: &str, id: u64) -> String {
    format!("/app/{name}/{id}")
}
