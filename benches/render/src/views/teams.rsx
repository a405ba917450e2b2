use rsx::prelude::*;

use crate::data::League;

pub fn page(league: &League) -> Html {
    <html>
        <head><title>{league.year}</title></head>
        <body rsx:trim>
            <h1>League {league.year}</h1>
            <ul>
                {league.teams.iter().enumerate().map(|(rank, team)| {
                    <li class={(rank == 0).then_some("champion")}><b>{team.name}</b>: {team.score}</li>
                })}
            </ul>
        </body>
    </html>
}
